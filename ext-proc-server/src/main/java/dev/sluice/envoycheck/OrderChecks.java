package dev.sluice.envoycheck;

import java.util.List;
import java.util.Set;

/** The filters around Sluice's. Requests go down the list, and responses come back up it. */
final class OrderChecks {
  /** Filters that run a user's code, and so can change anything. */
  private static final Set<String> PROGRAMMABLE = Set.of("Lua", "Wasm", "DynamicModuleFilter");

  private OrderChecks() {}

  static void check(Inspected inspected, RouteChoice choice, Findings.About found) {
    boolean after = false;
    for (HttpFilter other : inspected.route().chain().filters()) {
      if (other.equals(inspected.filter())) {
        after = true;
      } else if (other.isRouter() && !after) {
        found.add(
            Check.AFTER_ROUTER,
            inspected.filter().entry(),
            "The router ends the chain, so Sluice's filter cannot come after it.",
            "Move Sluice's filter ahead of the router.");
      } else if (inspected.route().runs(other)) {
        checkNeighbour(other, after, choice, found);
      }
    }
  }

  private static void checkNeighbour(
      HttpFilter other, boolean after, RouteChoice choice, Findings.About found) {
    if (other.isExtProc()) {
      found.add(
          Check.CHAINED_PROCESSORS,
          other.entry(),
          "With a second ext_proc filter on a route, Envoy has been reported to cut full-duplex bodies short.",
          "Switch the other filter off on MCP routes, or test large and streamed bodies.");
    }
    if (after && other.type().equals("Compressor")) {
      found.add(
          Check.COMPRESSOR,
          other.entry(),
          "Responses meet this compressor first, so Sluice has to undo its work.",
          "Move the compressor ahead of Sluice's filter.");
    }
    boolean programmable =
        PROGRAMMABLE.contains(other.type()) || other.name().equals("envoy.filters.http.golang");
    boolean reroutes = programmable || clearsRouteCache(other);
    if (reroutes && after && choice.matters()) {
      found.add(
          Check.ROUTE_CHANGE,
          other.entry(),
          "This filter can move a request to another route after Sluice has judged it under the first route's policy.",
          "Move it ahead of Sluice's filter.");
    } else if (reroutes && choice.chainsDiffer()) {
      found.add(
          Check.ROUTE_CHANGE,
          other.entry(),
          "This filter can move a request to an MCP route from one whose chain was built without Sluice.",
          "Make sure that it cannot, or switch Sluice off with ExtProcPerRoute's disabled only.");
    } else if (programmable && after) {
      found.add(
          Check.LATER_FILTER,
          other.entry(),
          "What this filter puts into a request reaches the server unread.",
          "Move it ahead of Sluice's filter, if it changes requests.");
    }
  }

  private static boolean clearsRouteCache(HttpFilter filter) {
    Field config = filter.config();
    return switch (filter.type()) {
      case "ExtAuthz" -> config.get("clear_route_cache").isTrue();
      case "JwtAuthentication" ->
          config.get("providers").entries().stream()
              .anyMatch(provider -> provider.get("clear_route_cache").isTrue());
      case "ExternalProcessor" ->
          !config.get("disable_clear_route_cache").isTrue()
              && !config
                  .get("route_cache_action")
                  .choice(List.of("DEFAULT", "CLEAR", "RETAIN"))
                  .equals("RETAIN");
      case "JsonToMetadata" -> true;
      default -> false;
    };
  }
}
