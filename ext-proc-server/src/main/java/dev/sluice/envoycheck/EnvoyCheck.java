package dev.sluice.envoycheck;

import dev.sluice.config.ConfigException;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of the checks over one file. */
public final class EnvoyCheck {
  private final Findings findings = new Findings();
  private final Selection selection;
  private final Policies policies;
  private final boolean policiesKnown;
  private int inspectedRoutes;

  private EnvoyCheck(Selection selection, @Nullable Policies policies) {
    this.selection = selection;
    this.policies = policies == null ? new Policies(List.of(), Map.of()) : policies;
    this.policiesKnown = policies != null;
  }

  /**
   * Checks a bootstrap or a dump.
   *
   * @param policies null if Sluice's configuration is not at hand
   * @throws IllegalArgumentException if the file is not Envoy's, or the selection does not fit it
   */
  public static Report of(
      String file, byte[] content, Selection selection, @Nullable Policies policies)
      throws ConfigException {
    Map<Proxy, List<Chain>> chains = new LinkedHashMap<>();
    for (Proxy proxy : Proxy.in(file, Documents.read(file, content))) {
      chains.put(
          proxy, proxy.listeners.stream().flatMap(each -> Chain.of(proxy, each).stream()).toList());
    }
    selection.requireMatches(chains.values().stream().flatMap(List::stream).toList());
    EnvoyCheck run = new EnvoyCheck(selection, policies);
    chains.forEach(run::check);
    return new Report(file, run.findings, run.inspectedRoutes);
  }

  private void check(Proxy proxy, List<Chain> all) {
    Predicate<HttpFilter> isSluice = selection.sluiceAmong(all);
    List<Chain> chains = all.stream().filter(c -> selection.takesListener(c.listener())).toList();
    new Coverage(findings, selection, isSluice).check(proxy, chains);
    for (Chain chain : chains) {
      RouteChoice choice = new RouteChoice(chain, isSluice, policies);
      for (Route route : chain.routes().stream().filter(selection::takes).toList()) {
        List<Inspected> inspections = Inspected.on(route, isSluice);
        inspectedRoutes += inspections.isEmpty() ? 0 : 1;
        inspections.forEach(inspected -> check(inspected, choice));
        choice.checkHeaders(route, findings.about(route.label()));
      }
      checkUpgrades(chain, isSluice);
    }
    checkProxy(proxy);
  }

  private void check(Inspected inspected, RouteChoice choice) {
    Findings.About found = findings.about(inspected.route().label());
    Policy policy = policies.named(inspected.policy(policies));
    int limit = policy == null ? policies.largestMessage() : policy.limits().maxBytes();
    FilterChecks.check(inspected, found);
    HeaderChecks.check(inspected, found);
    OrderChecks.check(inspected, choice, found);
    TimeoutChecks.check(inspected, found);
    BufferChecks.check(inspected, limit, found);
    ClusterChecks.check(inspected, selection, found);
    RepeatChecks.check(inspected.route(), found);
    IdentityChecks.check(inspected, found);
    CertificateChecks.check(inspected, found);
    PolicyChecks.check(inspected, policies, policiesKnown, found);
  }

  private void checkUpgrades(Chain chain, Predicate<HttpFilter> isSluice) {
    if (chain.filters().stream().noneMatch(isSluice)) {
      return;
    }
    for (Field upgrade : chain.config().get("upgrade_configs").items()) {
      List<HttpFilter> own = Chain.filtersIn(upgrade.get("filters"), chain.proxy());
      if (!own.isEmpty()
          && own.stream().noneMatch(isSluice)
          && chain.routes().stream()
              .filter(route -> selection.takes(route) && !Inspected.on(route, isSluice).isEmpty())
              .anyMatch(route -> route.allows(upgrade))) {
        findings
            .about(chain.label())
            .add(
                Check.UPGRADE_CHAIN,
                upgrade.get("filters"),
                "A request with this Upgrade header takes a chain of its own, without Sluice.",
                "Remove filters. Or switch the upgrade off in the upgrade_configs of each MCP route.");
      }
    }
  }

  private void checkProxy(Proxy proxy) {
    EnvoyRelease.of(proxy).check(findings);
    for (Field rejected : proxy.rejectedUpdates) {
      if (selection.takesListener(rejected.get("active_state.listener").or(rejected))) {
        findings
            .about("listener " + Field.quote(rejected.get("name").text()))
            .add(
                Check.REJECTED_UPDATE,
                rejected.get("error_state"),
                "Envoy rejected the latest version of this listener, so it is not in force.",
                "Mend what error_state.details names.");
      }
    }
  }
}
