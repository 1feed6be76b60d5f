package dev.sluice.envoycheck;

import dev.sluice.policy.Policies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Whether a request could end up on a route that Sluice treats differently. */
final class RouteChoice {
  private static final String UNINSPECTED = "";

  private final Map<String, List<Route>> byHost = new HashMap<>();
  private final Map<String, String> treatments = new HashMap<>();
  private final boolean matters;
  private final boolean chainsDiffer;

  RouteChoice(Chain chain, Predicate<HttpFilter> isSluice, Policies policies) {
    List<Route> routes = chain.routes();
    for (Route route : routes) {
      byHost.computeIfAbsent(route.host().path(), host -> new ArrayList<>()).add(route);
      treatments.put(
          keyOf(route),
          Inspected.on(route, isSluice).stream()
              .map(inspected -> inspected.policy(policies))
              .findFirst()
              .orElse(UNINSPECTED));
    }
    matters = treatments.values().stream().distinct().count() > 1;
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
    if (chooser.isSet()
        && byHost.getOrDefault(route.host().path(), List.of()).stream()
            .dropWhile(other -> !keyOf(other).equals(keyOf(route)))
            .filter(route::overlaps)
            .anyMatch(other -> !treatmentOf(other).equals(treatmentOf(route)))) {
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

  private String treatmentOf(Route route) {
    return treatments.getOrDefault(keyOf(route), UNINSPECTED);
  }

  private static String keyOf(Route route) {
    return route.share().path();
  }
}
