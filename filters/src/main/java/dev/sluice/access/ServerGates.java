package dev.sluice.access;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Setting;
import java.util.List;

/** Is the request for a server on the policy's lists? An empty list is no list. */
public final class ServerGates {
  public static final Setting<List<Glob>> NAMES = Setting.of(List.of());
  public static final Setting<List<Destination>> DESTINATIONS = Setting.of(List.of());

  /** Goes by the upstream that the gateway has chosen. */
  public static final Gate.Immediate BY_NAME = (exchange, request) -> byName(exchange);

  /** Goes by the host and the path, which the client writes. */
  public static final Gate.Immediate BY_DESTINATION = ServerGates::byDestination;

  private static final Cause UNLISTED =
      new Cause(BlockReason.DOMAIN_BLOCKLIST, "the policy does not allow this server");

  private ServerGates() {}

  private static Verdict byName(Exchange exchange) {
    List<Glob> names = exchange.policy().get(NAMES);
    String server = exchange.origin().upstream();
    return names.isEmpty()
            || exchange.isForOwnTool()
            || (!server.isEmpty() && names.stream().anyMatch(name -> name.matches(server)))
        ? Verdict.ALLOW
        : new Verdict.Deny(UNLISTED.withRule("servers.names"));
  }

  private static Verdict byDestination(Exchange exchange, Headers request) {
    List<Destination> allowed = exchange.policy().get(DESTINATIONS);
    return allowed.isEmpty()
            || exchange.isHook()
            || allowed.stream()
                .anyMatch(each -> each.covers(request.text(":authority"), request.text(":path")))
        ? Verdict.ALLOW
        : new Verdict.Deny(UNLISTED.withRule("servers.allow"));
  }
}
