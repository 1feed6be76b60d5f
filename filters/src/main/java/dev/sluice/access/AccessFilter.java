package dev.sluice.access;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** May this caller use this? What it may not is refused when asked for, and hidden when listed. */
public final class AccessFilter implements Filter.Immediate {
  public static final Setting<List<Rule>> RULES = Setting.of(List.of());

  /** What becomes of a use that no rule applies to. Empty in a policy without access rules. */
  public static final Setting<Optional<Action>> DEFAULT = Setting.of(Optional.empty());

  /** Whoever notes a set here finds in it the names of the rules that allowed the request. */
  public static final Visit.Slot<Set<String>> GRANTS = new Visit.Slot<>();

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    if (exchange.policy().get(DEFAULT).isEmpty() || !message.isJsonRpc()) {
      return Verdict.ALLOW;
    }
    try {
      return message.direction() == Direction.REQUEST
          ? fromClient(message, exchange)
          : fromServer(message, exchange);
    } catch (AmbiguousException e) {
      return new Verdict.Deny(
          new Cause(BlockReason.PARSE_ERROR, requireNonNull(e.getMessage())).withStatus(400));
    }
  }

  /** Whether the rules take this tool off the caller's lists. */
  public static boolean hidesTool(String name, Exchange exchange) {
    Use use = new Use(Methods.CALL, Use.Kind.TOOL, name, Use.Stage.LISTED, null);
    return exchange.policy().get(DEFAULT).isPresent()
        && Ruling.on(use, rulesFor(exchange), exchange).action() == Action.DENY;
  }

  private static Verdict fromClient(Message message, Exchange exchange) {
    String method = message.method();
    if (method == null || Methods.ESSENTIAL.contains(method)) {
      return Verdict.ALLOW;
    }
    List<Rule> rules = rulesFor(exchange);
    Set<String> grants = exchange.visit().noted(GRANTS);
    Verdict verdict = Verdict.ALLOW;
    Set<String> asking = new HashSet<>(0);
    for (Use use : Use.in(method, message.json().get("params"))) {
      Ruling ruling = Ruling.on(use, rules, exchange);
      String what = use.kind() == Use.Kind.TOOL ? "call" : use.kind().noun;
      if (ruling.action() == Action.DENY) {
        return new Verdict.Deny(
            ruling.cause(use.kind(), "the access rules do not allow this " + what));
      }
      if (ruling.action() == Action.ASK) {
        Cause cause = ruling.cause(use.kind(), "this " + what + " needs a person's approval");
        for (String rule : ruling.rules()) {
          if (asking.add(rule)) {
            verdict = Verdict.stricter(verdict, new Verdict.Ask(cause.withRule(rule)));
          }
        }
      } else if (grants != null) {
        grants.addAll(ruling.rules());
      }
    }
    return verdict;
  }

  private static Verdict fromServer(Message message, Exchange exchange) {
    if (message.kind() == Message.Kind.REQUEST) {
      return askedOfClient(message.method(), exchange);
    }
    JsonValue result = message.json().get("result");
    if (result == null) {
      return Verdict.ALLOW;
    }
    Verdict verdict = Lists.filter(result, exchange);
    JsonValue requests = result.get("inputRequests");
    if (requests != null) {
      for (JsonValue request : requests.children()) {
        if (!(verdict instanceof Verdict.Deny)) {
          verdict = Verdict.stricter(verdict, askedOfClient(request.getString("method"), exchange));
        }
      }
    }
    return verdict;
  }

  /** A server's request needs no allow, or a list of allowed methods would break sampling. */
  private static Verdict askedOfClient(@Nullable String method, Exchange exchange) {
    if (method == null || Methods.ESSENTIAL.contains(method)) {
      return Verdict.ALLOW;
    }
    List<Rule> denials =
        rulesFor(exchange).stream().filter(rule -> rule.action() == Action.DENY).toList();
    Ruling ruling = Ruling.on(Use.ofMethod(method), denials, exchange);
    return ruling.action() == Action.ALLOW || ruling.isByDefault()
        ? Verdict.ALLOW
        : new Verdict.Deny(
            ruling.cause(Use.Kind.METHOD, "the access rules do not allow the server's request"));
  }

  static List<Rule> rulesFor(Exchange exchange) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : exchange.policy().get(RULES)) {
      if (rule.isFor(exchange)) {
        rules.add(rule);
      }
    }
    return rules;
  }
}
