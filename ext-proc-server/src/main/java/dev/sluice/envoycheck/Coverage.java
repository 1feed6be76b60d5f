package dev.sluice.envoycheck;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the ways to a server that Sluice does not see. A file does not say which routes carry MCP,
 * so the level depends on the signs: the user picked the route, someone switched Sluice off there,
 * or its cluster is inspected elsewhere.
 */
final class Coverage {
  private static final String ADD_FILTER =
      "Add Sluice's ext_proc filter ahead of the router, as in envoy-config/snippet.yaml.";
  static final String WHOLE_DUMP = "Check the whole of the running Envoy's /config_dump.";
  private static final Pattern MCP_PATH = Pattern.compile("(?i)mcp|sse|message|^/?$");

  private final Findings findings;
  private final Selection selection;
  private final Predicate<HttpFilter> isSluice;
  private final Set<String> inspectedClusters = new HashSet<>();
  private boolean present;
  private boolean incomplete;
  private boolean unprotected;

  Coverage(Findings findings, Selection selection, Predicate<HttpFilter> isSluice) {
    this.findings = findings;
    this.selection = selection;
    this.isSluice = isSluice;
  }

  void check(Proxy proxy, List<Chain> chains) {
    present = chains.stream().flatMap(chain -> chain.filters().stream()).anyMatch(isSluice);
    List<Route> inspected =
        chains.stream()
            .flatMap(chain -> chain.routes().stream())
            .filter(route -> selection.takes(route) && !Inspected.on(route, isSluice).isEmpty())
            .toList();
    inspected.stream()
        .map(Route::cluster)
        .filter(cluster -> !cluster.isEmpty())
        .forEach(inspectedClusters::add);
    if (proxy.missingListeners().isSet()) {
      findings
          .about("bootstrap")
          .add(
              Check.NOT_CHECKED,
              proxy.missingListeners(),
              "More listeners come by xDS.",
              WHOLE_DUMP);
    }
    for (Chain chain : chains) {
      if (chain.http()) {
        checkHttp(chain);
      } else if (chain.tcpClusters().stream().anyMatch(inspectedClusters::contains)) {
        findings
            .about(chain.label())
            .add(
                Check.BYPASS,
                chain.entry(),
                "A TCP proxy leads to a cluster that is inspected elsewhere.",
                "Remove the filter chain, or make it an HTTP one with Sluice's filter.");
      }
    }
    if (inspected.isEmpty() && !unprotected && !incomplete) {
      findings
          .about("all listeners")
          .add(
              Check.UNPROTECTED,
              chains.isEmpty() ? proxy.listeners.get(0) : chains.get(0).listener(),
              present
                  ? "Sluice's filter runs on no route."
                  : "No listener in the file has Sluice's filter.",
              present ? "Switch the filter on for the MCP routes." : ADD_FILTER);
    }
  }

  private void checkHttp(Chain chain) {
    Findings.About found = findings.about(chain.label());
    List<HttpFilter> sluices = chain.filters().stream().filter(isSluice).toList();
    List<Route> routes = chain.routes();
    if (sluices.isEmpty()) {
      checkWithoutFilter(chain, routes, found);
      return;
    }
    if (!chain.routeConfig().isSet()) {
      incomplete = true;
      boolean scoped = chain.config().get("scoped_routes").isSet();
      found.add(
          Check.NOT_CHECKED,
          chain.config().get(scoped ? "scoped_routes" : "rds"),
          scoped ? "Scoped routes are not read." : "The routes are not in the file.",
          scoped ? "Review their timeouts and overrides yourself." : WHOLE_DUMP);
    }
    for (Field host : chain.routeConfig().get("virtual_hosts").items()) {
      if (host.get("matcher").isSet()) {
        incomplete = true;
        found.add(
            Check.NOT_CHECKED,
            host.get("matcher"),
            "Routes in a matcher tree are not read.",
            "Review their timeouts and overrides yourself.");
      }
    }
    for (HttpFilter sluice : sluices) {
      if (!selection.recognises(sluice.names())) {
        found.add(
            Check.ASSUMED_FILTER,
            sluice.entry(),
            "The only ext_proc filter is taken to be Sluice's, though nothing in it says so.",
            "Confirm it with --filter.");
      }
      if (routes.isEmpty()) {
        Inspected alone = new Inspected(Route.unknown(chain), sluice);
        FilterChecks.check(alone, found);
        HeaderChecks.check(alone, found);
      }
    }
    for (Route route : routes) {
      checkOverrideNames(route);
      if (Inspected.on(route, isSluice).isEmpty()) {
        checkSwitchedOff(route, sluices);
      }
    }
  }

  private void checkWithoutFilter(Chain chain, List<Route> routes, Findings.About found) {
    Field at = chain.config().get("http_filters");
    chain.filters().stream()
        .filter(HttpFilter::isUnknown)
        .forEach(
            filter ->
                found.add(
                    Check.NOT_CHECKED,
                    filter.entry(),
                    "This filter comes by ECDS, and is not in the file.",
                    WHOLE_DUMP));
    if (selection.routes().isEmpty()
        ? !selection.listeners().isEmpty()
        : routes.stream().anyMatch(selection::takes)) {
      unprotected = true;
      found.add(Check.UNPROTECTED, at, "This chain lacks Sluice's filter.", ADD_FILTER);
    } else if (routes.stream().anyMatch(this::isBypass)) {
      found.add(
          Check.BYPASS,
          at,
          "This chain lacks Sluice's filter, and leads to a cluster that is inspected elsewhere.",
          ADD_FILTER);
    } else if (selection.routes().isEmpty() && present) {
      found.add(
          Check.UNINSPECTED,
          at,
          "This chain lacks Sluice's filter.",
          "None, if it carries no MCP. --listener and --route say what does.");
    }
  }

  private void checkSwitchedOff(Route route, List<HttpFilter> sluices) {
    Findings.About found = findings.about(route.label());
    Optional<Field> own =
        sluices.stream()
            .filter(sluice -> !route.settingsFor(sluice).isEmpty())
            .flatMap(sluice -> route.switchOff(sluice).stream())
            .findFirst();
    Field at = own.orElse(route.entry());
    String why =
        own.isPresent()
            ? "Sluice is switched off here, so the traffic passes unread."
            : "Sluice's filter is disabled by default, and this route does not switch it on.";
    String fix =
        own.isPresent()
            ? "Remove this entry."
            : "Give the route an ExtProcPerRoute with overrides, or remove the filter's disabled.";
    if (!selection.routes().isEmpty() && selection.takes(route)) {
      unprotected = true;
      found.add(Check.UNPROTECTED, at, why, fix);
    } else if (isBypass(route)) {
      found.add(Check.BYPASS, at, why + " Its cluster is inspected elsewhere.", fix);
    } else if (selection.takes(route) && own.isPresent() && mayCarryMcp(route)) {
      found.add(Check.ROUTE_DISABLED, at, why, fix);
    } else if (selection.takes(route)) {
      found.add(Check.UNINSPECTED, at, why, "None, if it carries no MCP. --route says what does.");
    }
  }

  private boolean isBypass(Route route) {
    return inspectedClusters.contains(route.cluster()) && mayCarryMcp(route);
  }

  // One exact path, such as /healthz, leads nowhere else. A prefix can, with "/../".
  private static boolean mayCarryMcp(Route route) {
    return MCP_PATH.matcher(route.entry().get("match.path").text()).find();
  }

  private void checkOverrideNames(Route route) {
    for (Field level : selection.takes(route) ? route.levels() : List.<Field>of()) {
      for (Field setting : level.get("typed_per_filter_config").entries()) {
        if (Route.ownSetting(setting).type().equals("ExtProcPerRoute")
            && route.chain().filters().stream().noneMatch(f -> f.name().equals(setting.key()))) {
          findings
              .about(route.label())
              .add(
                  Check.IGNORED_OVERRIDE,
                  setting,
                  "No filter of this chain has this name, so Envoy ignores the override.",
                  "Use the filter's name, as it stands in http_filters, as the key.");
        }
      }
    }
  }
}
