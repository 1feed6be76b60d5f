package dev.sluice.envoycheck;

import dev.sluice.policy.Policies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Whether a request could end up on a route that Sluice treats differently. */
final class RouteChoice {
  /**
   * One of a virtual host's routes.
   *
   * @param start what every path that the route takes begins with
   * @param policy empty if Sluice does not see the route
   */
  private record Option(int position, String start, String policy) {
    boolean canTakeRequestsFrom(Option later) {
      return position < later.position
          && (start.startsWith(later.start) || later.start.startsWith(start));
    }
  }

  private final Map<String, Option> byRoute = new HashMap<>();
  private final Map<String, Map<String, List<Option>>> byHostAndPolicy = new HashMap<>();
  private final boolean matters;
  private final boolean chainsDiffer;

  RouteChoice(Chain chain, Predicate<HttpFilter> isSluice, Policies policies) {
    List<Route> routes = chain.routes();
    for (Route route : routes) {
      String policy =
          Inspected.on(route, isSluice).stream()
              .map(inspected -> inspected.policy(policies))
              .findFirst()
              .orElse("");
      Option option = new Option(byRoute.size(), startOf(route), policy);
      byRoute.put(route.share().path(), option);
      byHostAndPolicy
          .computeIfAbsent(route.host().path(), host -> new HashMap<>())
          .computeIfAbsent(policy, name -> new ArrayList<>())
          .add(option);
    }
    matters = byRoute.values().stream().map(Option::policy).distinct().count() > 1;
    chainsDiffer =
        chain.filters().stream()
            .filter(isSluice)
            .anyMatch(f -> routes.stream().anyMatch(route -> route.removalOf(f).isPresent()));
  }

  /** Whether some routes have another policy than others, or none. */
  boolean matters() {
    return matters;
  }

  /** Whether the first route that a request matches can take Sluice's filter out of its chain. */
  boolean chainsDiffer() {
    return chainsDiffer;
  }

  void checkHeaders(Route route, Findings.About found) {
    Field chooser = chooserOf(route);
    Option own = byRoute.get(route.share().path());
    if (chooser.isSet()
        && own != null
        && byHostAndPolicy.getOrDefault(route.host().path(), Map.of()).entrySet().stream()
            .filter(others -> !others.getKey().equals(own.policy))
            .anyMatch(others -> others.getValue().stream().anyMatch(own::canTakeRequestsFrom))) {
      found.add(
          Check.HEADER_ROUTING,
          chooser,
          "A header or a query chooses between routes that Sluice treats differently, and a client can set it.",
          "Tell the routes apart by path or host, or give them the same policy.");
    }
  }

  private static Field chooserOf(Route route) {
    Field match = route.entry().get("match");
    return match.get("headers").items().stream()
        .filter(header -> !header.get("name").text().startsWith(":"))
        .findFirst()
        .orElse(
            match
                .get("query_parameters")
                .or(match.get("cookies"))
                .or(route.action().get("weighted_clusters.header_name")));
  }

  // Empty for a pattern, which could match anything.
  private static String startOf(Route route) {
    Field match = route.entry().get("match");
    return match.get("prefix").or(match.get("path")).or(match.get("path_separated_prefix")).text();
  }
}
