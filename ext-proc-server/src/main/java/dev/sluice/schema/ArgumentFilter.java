package dev.sluice.schema;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinRules;
import dev.sluice.pin.PinStore;
import dev.sluice.pin.Version;
import dev.sluice.policy.Setting;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Do a call's arguments fit the schema that is pinned for its tool? */
public final class ArgumentFilter implements Filter {
  public static final Setting<Boolean> SKIP_UNSUPPORTED_PATTERNS = Setting.of(false);

  /** Some keywords take a time that grows with the square of this, in one step. */
  private static final int MOST_VALUES = 20_000;

  private static final String RULE = "pins.validate_arguments";
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Verdict UNAVAILABLE =
      new Verdict.Deny(
          new Cause(BlockReason.PATTERN_UNAVAILABLE, "the arguments cannot be checked now")
              .withStatus(503)
              .withRule(RULE));

  private final InputSchemas schemas = new InputSchemas();
  private final PinStore store;
  private final Executor threads;

  public ArgumentFilter(PinStore store, Executor threads) {
    this.store = store;
    this.threads = threads;
  }

  @Override
  public CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    String tool = message.direction() == Direction.REQUEST ? message.tool() : null;
    if (tool == null
        || !exchange.policy().get(PinRules.VALIDATE_ARGUMENTS)
        || exchange.isForOwnTool()) {
      return completedFuture(Verdict.ALLOW);
    }
    String key = Pin.keyOf(PinRules.serverOf(exchange), tool);
    if (!store.isKnown() || store.isUnreadable(key)) {
      return completedFuture(UNAVAILABLE);
    }
    Pin pin = store.get(key);
    if (pin == null) {
      return completedFuture(Verdict.ALLOW);
    }
    boolean skips = exchange.policy().get(SKIP_UNSUPPORTED_PATTERNS);
    try {
      return CompletableFuture.supplyAsync(() -> judge(message, tool, pin, skips), threads)
          .completeOnTimeout(UNAVAILABLE, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException busy) {
      return completedFuture(UNAVAILABLE);
    }
  }

  private Verdict judge(Message call, String tool, Pin pin, boolean skipsUnsupported) {
    JsonValue params = call.json().get("params");
    JsonValue given = params == null ? null : params.get("arguments");
    if (given != null && valuesIn(given) > MOST_VALUES) {
      return denial("the arguments hold more than the " + MOST_VALUES + " values that are checked");
    }
    String arguments = given == null || given.isNull() ? "{}" : given.raw();
    List<Version> named = pin.pinned().stream().filter(each -> each.isNamed(tool)).toList();
    String problem = null;
    for (Version version : named.isEmpty() ? pin.pinned() : named) {
      problem = schemas.problemWith(arguments, version.definition(), skipsUnsupported);
      if (problem == null) {
        break;
      }
    }
    return problem == null ? Verdict.ALLOW : denial(problem);
  }

  private static int valuesIn(JsonValue json) {
    AtomicInteger count = new AtomicInteger();
    json.walk(value -> value.isKey() || count.incrementAndGet() <= MOST_VALUES);
    return count.get();
  }

  private static Verdict denial(String explanation) {
    return new Verdict.Deny(
        new Cause(BlockReason.TOOL_POLICY_DENY, explanation).withRule(RULE).blameless());
  }
}
