package dev.sluice.access;

import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.MapType;
import dev.cel.common.types.SimpleType;
import dev.cel.runtime.CelEvaluationListener;
import dev.cel.runtime.CelVariableResolver;
import dev.sluice.filter.Exchange;
import dev.sluice.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Condition}: its variables, made when they are read, and its budget. */
final class Evaluation implements CelVariableResolver, CelEvaluationListener {
  static final String TOO_COSTLY = "it takes too much work";

  private static final CelType TEXTS = ListType.create(SimpleType.STRING);
  private static final CelType OBJECT = MapType.create(SimpleType.STRING, SimpleType.DYN);

  /** Each field of the identity is a variable of its own, so that a misspelt one fails at load. */
  static final Map<String, CelType> TYPES =
      Map.ofEntries(
          Map.entry("identity.agent", SimpleType.STRING),
          Map.entry("identity.authenticated", SimpleType.BOOL),
          Map.entry("identity.source", SimpleType.STRING),
          Map.entry("identity.roles", TEXTS),
          Map.entry("identity.groups", TEXTS),
          Map.entry("identity.scopes", TEXTS),
          Map.entry("identity.claims", OBJECT),
          Map.entry("server", SimpleType.STRING),
          Map.entry("method", SimpleType.STRING),
          Map.entry("tool", SimpleType.STRING),
          Map.entry("arguments", OBJECT));

  // CEL bounds only the turns of loops, each of which could read megabytes. A unit is a character.
  private static final long BASE_BUDGET = 2_000_000;
  private static final long BUDGET_PER_BYTE = 8;
  private static final int STEP = 10;

  private final Use use;
  private final Exchange exchange;
  private long budget;
  private @Nullable Object arguments;

  Evaluation(Use use, Exchange exchange) {
    this.use = use;
    this.exchange = exchange;
    JsonValue json = use.arguments();
    budget = BASE_BUDGET + (json == null ? 0 : BUDGET_PER_BYTE * (json.end() - json.start()));
  }

  /** To CEL, a variable that is not found is unknown, and so is whatever depends on it. */
  @Override
  public Optional<Object> find(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "identity.agent" ->
              exchange.identity().isAuthenticated() ? exchange.identity().agent() : "";
          case "identity.authenticated" -> exchange.identity().isAuthenticated();
          case "identity.source" -> exchange.identity().source().name().toLowerCase(Locale.ROOT);
          case "identity.roles" -> List.copyOf(exchange.identity().roles());
          case "identity.groups" -> List.copyOf(exchange.identity().groups());
          case "identity.scopes" -> List.copyOf(exchange.identity().scopes());
          case "identity.claims" -> CelValues.ofPlain(exchange.identity().claims());
          case "server" -> exchange.origin().server();
          case "method" -> use.method();
          case "tool" -> use.kind() == Use.Kind.TOOL ? use.name() : "";
          case "arguments" -> use.stage() == Use.Stage.REQUESTED ? arguments() : null;
          default -> null;
        });
  }

  private Object arguments() {
    JsonValue json = use.arguments();
    if (json != null && !json.isObject()) {
      throw new IllegalArgumentException("the arguments are no object");
    }
    if (arguments == null) {
      arguments = json == null ? Map.of() : CelValues.ofJson(json, this::spendOn);
    }
    return arguments;
  }

  @Override
  public void callback(CelExpr expression, Object result) {
    spendOn(result);
  }

  private void spendOn(Object value) {
    budget -= STEP + (value instanceof String text ? text.length() : 0);
    if (isOverBudget()) {
      throw new IllegalStateException(TOO_COSTLY);
    }
  }

  boolean isOverBudget() {
    return budget < 0;
  }
}
