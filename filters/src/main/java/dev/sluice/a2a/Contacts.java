package dev.sluice.a2a;

import dev.sluice.a2a.RestPath.Operation;
import dev.sluice.access.Callers;
import dev.sluice.address.Authority;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Setting;
import java.util.List;
import java.util.Optional;

/** Which agent may message which. One answer holds for every method and binding. */
public final class Contacts {
  /**
   * Lets some callers reach some agents.
   *
   * @param callers if empty, anybody
   * @param callees servers, or on an egress route hosts
   */
  public record Entry(Callers callers, List<Glob> callees) {}

  /** Empty if anybody may message any agent. */
  public static final Setting<Optional<List<Entry>>> ALLOWED = Setting.of(Optional.empty());

  /** Decides where the headers are enough. */
  public static final Gate.Immediate GATE = Contacts::byHeaders;

  /** Decides where only the body shows that a request is for an agent. */
  public static final Filter.Immediate FILTER = Contacts::byBody;

  private static final Verdict REFUSED =
      new Verdict.Deny(
          new Cause(
                  BlockReason.REQUEST_POLICY_DENY,
                  "the policy does not let this caller message this agent")
              .withRule("a2a.allow"));

  private Contacts() {}

  private static Verdict byHeaders(Exchange exchange, Headers request) {
    List<Entry> entries = exchange.policy().get(ALLOWED).orElse(null);
    if (entries == null || exchange.isHook() || isDiscovery(exchange, request)) {
      return Verdict.ALLOW;
    }
    boolean toAgent =
        Approach.isToAgent(exchange)
            || isNamed(calleeOf(exchange), entries)
            || (Approach.of(exchange).target().operation() == Operation.PERHAPS
                && !Protocol.isEgress(exchange.policy()));
    return toAgent ? decide(exchange, entries) : Verdict.ALLOW;
  }

  private static Verdict byBody(Message message, Exchange exchange) {
    List<Entry> entries = exchange.policy().get(ALLOWED).orElse(null);
    return entries != null
            && message.direction() == Direction.REQUEST
            && message.size() > 0
            && Approach.isToAgent(message, exchange)
        ? decide(exchange, entries)
        : Verdict.ALLOW;
  }

  /** What an operator has named is an agent, so it does not matter what is sent to it. */
  private static boolean isNamed(String callee, List<Entry> entries) {
    return entries.stream()
        .flatMap(entry -> entry.callees().stream())
        .anyMatch(glob -> !glob.pattern().equals("*") && glob.matchesIgnoringCase(callee));
  }

  /** A preflight, or a fetch of the public card by a path that no server could read otherwise. */
  private static boolean isDiscovery(Exchange exchange, Headers request) {
    RestPath target = Approach.of(exchange).target();
    String method = request.text(":method");
    return method.equals("OPTIONS")
        || ((method.equals("GET") || method.equals("HEAD"))
            && request.get("upgrade") == null
            && target.operation() == Operation.PUBLIC_CARD
            && target.path().equalsIgnoreCase(request.text(":path")));
  }

  private static Verdict decide(Exchange exchange, List<Entry> entries) {
    String callee = calleeOf(exchange);
    for (Entry entry : entries) {
      if (entry.callees().stream().anyMatch(glob -> glob.matchesIgnoringCase(callee))
          && (entry.callers().isEmpty()
              || entry.callers().include(exchange.identity(), exchange.origin().clientAddress()))) {
        return Verdict.ALLOW;
      }
    }
    return REFUSED;
  }

  private static String calleeOf(Exchange exchange) {
    Authority destination = exchange.origin().destination();
    return destination == null ? exchange.origin().server() : destination.host();
  }
}
