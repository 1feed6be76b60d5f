package dev.sluice.credential;

import dev.sluice.address.Authority;
import dev.sluice.filter.Origin;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Where a credential may go. An empty set asks for nothing, but servers or routes are always named:
 * a client chooses the host and the path, so those can only narrow.
 *
 * @param hosts in lower case, each with its port if clients write one
 * @param paths without a final slash
 */
public record Destination(
    Set<String> servers, Set<String> routes, Set<String> hosts, Set<String> paths) {
  /** What one server or another takes for a step up, or for the end of a segment. */
  private static final List<String> AMBIGUOUS =
      List.of("..", "\\", ";", "#", "%2e", "%2f", "%5c", "%3b", "%25", "%0", "%c0", "%c1", "%u");

  boolean isBehind(Origin origin) {
    Authority to = origin.destination();
    return (to == null
            || hosts.stream().anyMatch(host -> Authority.parse(host).host().equals(to.host())))
        && (servers.isEmpty() || servers.contains(origin.upstream()))
        && (routes.isEmpty() || routes.contains(origin.route()));
  }

  boolean covers(String authority, String path) {
    return (hosts.isEmpty() || hosts.contains(authority.toLowerCase(Locale.ROOT)))
        && (paths.isEmpty() || isUnderAPath(path));
  }

  private boolean isUnderAPath(String path) {
    return AMBIGUOUS.stream().noneMatch(path.toLowerCase(Locale.ROOT)::contains)
        && paths.stream().anyMatch(top -> path.equals(top) || path.startsWith(top + "/"));
  }
}
