package dev.sluice.egress;

import static dev.sluice.address.HostPattern.anyCovers;

import dev.sluice.address.Authority;
import dev.sluice.address.HostPattern;
import dev.sluice.address.Scope;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.egress.EgressRules.Domains;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** May this caller's request go where it asks to? No name is resolved: that is the gateway's. */
public final class DestinationGate implements Gate.Immediate {
  private static final Cause METADATA =
      new Cause(BlockReason.SSRF_METADATA, "the destination is a cloud metadata address");
  private static final Cause PRIVATE =
      new Cause(BlockReason.SSRF_PRIVATE_IP, "the destination is a private address");
  private static final Cause BLOCKED =
      new Cause(BlockReason.DOMAIN_BLOCKLIST, "the policy blocks this destination");
  private static final Cause UNLISTED =
      new Cause(BlockReason.DOMAIN_BLOCKLIST, "the policy does not allow this destination");
  private static final Cause AMBIGUOUS =
      new Cause(
              BlockReason.BAD_REQUEST,
              "the destination is not a plain HOST or HOST:PORT, in ASCII and with no user name")
          .withStatus(400);

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    Authority to = exchange.origin().destination();
    if (to == null) {
      return Protocol.isEgress(exchange.policy()) && !exchange.isHook()
          ? new Verdict.Deny(AMBIGUOUS)
          : Verdict.ALLOW;
    }
    Cause cause = byScope(exchange.policy(), to);
    cause = cause == null ? byLists(exchange, to) : cause;
    cause = cause == null && !to.plain() ? AMBIGUOUS : cause;
    cause = cause == null ? byForm(exchange.policy(), to, request) : cause;
    return cause == null ? Verdict.ALLOW : new Verdict.Deny(cause);
  }

  private static @Nullable Cause byScope(Policy policy, Authority to) {
    if (to.scope() == Scope.PUBLIC) {
      return null;
    }
    boolean metadata = to.scope() == Scope.METADATA;
    for (HostPattern exception : policy.get(EgressRules.ALLOWED_PRIVATE)) {
      // Nobody who excepts a range means the metadata service in it.
      if (to.plain() && exception.covers(to) && !(metadata && exception.wide())) {
        return null;
      }
    }
    return (metadata ? METADATA : PRIVATE).withRule("egress.allowed_private");
  }

  private static @Nullable Cause byLists(Exchange exchange, Authority to) {
    Policy policy = exchange.policy();
    Domains global = policy.get(EgressRules.GLOBAL);
    if (anyCovers(global.blocked(), to) || anyCovers(policy.get(EgressRules.BLOCKED), to)) {
      return BLOCKED.withRule("egress.blocked_domains");
    }
    Domains own = ofCaller(exchange);
    if (anyCovers(own.blocked(), to)) {
      return BLOCKED.withRule("egress.callers");
    }
    if (!admits(own.allowed(), to)) {
      return UNLISTED.withRule("egress.callers");
    }
    return admits(global.allowed(), to)
            && (!own.allowed().isEmpty() || admits(policy.get(EgressRules.ALLOWED), to))
        ? null
        : UNLISTED.withRule("egress.allowed_domains");
  }

  private static boolean admits(List<HostPattern> allowed, Authority to) {
    return allowed.isEmpty() || anyCovers(allowed, to);
  }

  private static Domains ofCaller(Exchange exchange) {
    Domains all = new Domains(new ArrayList<>(), new ArrayList<>());
    for (EgressRules.ForCallers entry : exchange.policy().get(EgressRules.CALLERS)) {
      if (entry.callers().include(exchange.identity(), exchange.origin().clientAddress())) {
        all.allowed().addAll(entry.domains().allowed());
        all.blocked().addAll(entry.domains().blocked());
      }
    }
    return all;
  }

  /** Whether an operator has named the destination in a list of what is allowed. */
  static boolean isNamed(Exchange exchange, Authority to) {
    Policy policy = exchange.policy();
    return List.of(
            policy.get(EgressRules.GLOBAL).allowed(),
            policy.get(EgressRules.ALLOWED),
            policy.get(EgressRules.ALLOWED_PRIVATE),
            ofCaller(exchange).allowed())
        .stream()
        .flatMap(List::stream)
        .anyMatch(pattern -> !pattern.name().isEmpty() && pattern.covers(to));
  }

  private static @Nullable Cause byForm(Policy policy, Authority to, Headers request) {
    String scheme = request.text(":scheme");
    // A tunnel has no scheme, whatever the gateway fills in.
    boolean isTunnel =
        request.text(":method").equals("CONNECT") && request.get(":protocol") == null;
    if (!isTunnel
        && !scheme.isEmpty()
        && policy.get(EgressRules.SCHEMES).stream()
            .noneMatch(allowed -> allowed.name().equalsIgnoreCase(scheme))) {
      return new Cause(BlockReason.SCHEME_BLOCKED, "the policy does not allow this scheme")
          .withRule("egress.schemes");
    }
    List<Integer> ports = policy.get(EgressRules.PORTS);
    if (!ports.isEmpty() && !ports.contains(to.port())) {
      return new Cause(BlockReason.CONTRACT_NON_DEFAULT_PORT, "the policy does not allow this port")
          .withRule("egress.ports");
    }
    int length = request.text(":authority").length() + request.text(":path").length();
    int limit = policy.get(EgressRules.MAX_URL_LENGTH);
    return length <= limit
        ? null
        : new Cause(
                BlockReason.URL_LENGTH,
                "the URL has " + length + " characters, and the limit is " + limit)
            .withRule("egress.max_url_length");
  }
}
