package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;

import dev.sluice.address.HostPattern;
import dev.sluice.config.AccessRuleKeys.RoleName;
import dev.sluice.credential.Catalog;
import dev.sluice.credential.Credential;
import dev.sluice.egress.EgressRules;
import dev.sluice.egress.EgressRules.Domains;
import dev.sluice.egress.EntropyFilter;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import dev.sluice.policy.Setting;
import dev.sluice.scan.Category;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The keys of {@code egress} and {@code entropy}. */
final class EgressKeys implements KeyGroup {
  private static final String NOT_EGRESS =
      " only on an egress route; set protocol: http or egress.enabled: true in this policy";

  private record ForCallers(EgressRules.ForCallers entry, List<RoleName> roles) {}

  private static final Key<List<HostPattern>> GLOBAL_ALLOWED =
      someOf("egress.allowed_domains", HostPatterns.EXACT, "No egress route leads anywhere else.");
  private static final Key<List<HostPattern>> GLOBAL_BLOCKED =
      list("egress.blocked_domains", HostPatterns.WIDE, "No egress route leads to these.");

  private static final Section CALLER = CallerKeys.addTo(new Section());
  private static final Key<List<RoleName>> ROLES =
      CALLER.add(
          someOf(
              "roles",
              new Scalar<>("a role", Scalars.text("").literal(), false, RoleName::new),
              "Callers with any of these roles."));
  private static final Key<List<HostPattern>> CALLER_ALLOWED =
      CALLER.add(
          someOf(
              "allowed_domains", HostPatterns.EXACT, "For them, in place of the policy's list."));
  private static final Key<List<HostPattern>> CALLER_BLOCKED =
      CALLER.add(
          someOf("blocked_domains", HostPatterns.WIDE, "For them, besides the policy's list."));

  private static final Section PROVIDER = new Section();
  private static final Key<List<Glob>> PROVIDER_RULES =
      PROVIDER.add(
          someOf("rules", Scalars.glob(), "The ids of secret rules.").with(Key.Presence.REQUIRED));
  private static final Key<List<HostPattern>> PROVIDER_DOMAINS =
      PROVIDER.add(
          someOf("domains", HostPatterns.EXACT, "Where what they find is no leak.")
              .with(Key.Presence.REQUIRED));

  private static final Key<List<HostPattern>> ALLOWED =
      someOf("egress.allowed_domains", HostPatterns.EXACT, "Requests may go only to these.");
  private static final Key<List<HostPattern>> BLOCKED =
      list(
          "egress.blocked_domains",
          HostPatterns.WIDE,
          "Requests may not go to these, or to names under them.");
  private static final Key<List<ForCallers>> CALLERS =
      list("egress.callers", CALLER.map(EgressKeys::forCallers), "Domain lists for some callers.");
  private static final Key<List<HostPattern>> ALLOWED_PRIVATE =
      list(
          "egress.allowed_private",
          HostPatterns.EXACT,
          "Private destinations that are not refused as such.");
  private static final Key<List<EgressRules.Scheme>> SCHEMES =
      someOf(
          "egress.schemes",
          Scalars.oneOf(EgressRules.Scheme.class),
          "The schemes that requests may have. If left out, both.");
  private static final Key<List<Integer>> PORTS =
      someOf("egress.ports", Scalars.number(1, 65_535), "Requests may go only to these ports.");
  private static final Key<Integer> MAX_URL_LENGTH =
      Key.of(
              "egress.max_url_length",
              Scalars.number(1, 1 << 20),
              "The most characters in host, path and query together. `strict` has 4096.")
          .byDefault(String.valueOf(EgressRules.MAX_URL_LENGTH.byDefault()));
  private static final Key<List<EgressRules.Provider>> PROVIDERS =
      list(
          "egress.providers",
          PROVIDER.map(
              values ->
                  new EgressRules.Provider(
                      items(values, PROVIDER_RULES), items(values, PROVIDER_DOMAINS))),
          "More hosts to which a kind of credential belongs.");
  private static final Key<EgressRules.Logins> LOGINS =
      Key.of(
              "egress.logins",
              Scalars.oneOf(EgressRules.Logins.class),
              "Where a bearer token, cookie or API key of no known provider may go. `strict` has `known_sites`.")
          .byDefault("anywhere");

  private static <T> Key<List<T>> list(String path, Type<T> item, String description) {
    return Key.of(path, new ListOf<>(item), description).byDefault("[]");
  }

  private static ForCallers forCallers(Values values) {
    if (CallerKeys.countIn(values) + (values.has(ROLES) ? 1 : 0) != 1) {
      values
          .placeOf(ROLES)
          .report("expected exactly one of agents, roles, groups, scopes and addresses");
    }
    if (!values.has(CALLER_ALLOWED) && !values.has(CALLER_BLOCKED)) {
      values.placeOf(CALLER_ALLOWED).report("expected allowed_domains or blocked_domains");
    }
    List<RoleName> roles = items(values, ROLES);
    return new ForCallers(
        new EgressRules.ForCallers(
            CallerKeys.read(values, roles.stream().map(RoleName::name).toList()),
            new Domains(items(values, CALLER_ALLOWED), items(values, CALLER_BLOCKED))),
        roles);
  }

  @Override
  public List<Key<?>> topKeys() {
    return List.of(GLOBAL_ALLOWED, GLOBAL_BLOCKED);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(ALLOWED, EgressRules.ALLOWED),
        PolicyKey.addingTo(BLOCKED, EgressRules.BLOCKED),
        new PolicyKey<>(
            CALLERS.addingUp(),
            (policy, all) ->
                policy.add(EgressRules.CALLERS, all.stream().map(ForCallers::entry).toList())),
        PolicyKey.addingTo(ALLOWED_PRIVATE, EgressRules.ALLOWED_PRIVATE),
        PolicyKey.setting(SCHEMES, EgressRules.SCHEMES),
        PolicyKey.setting(PORTS, EgressRules.PORTS),
        PolicyKey.setting(MAX_URL_LENGTH, EgressRules.MAX_URL_LENGTH),
        PolicyKey.addingTo(PROVIDERS, EgressRules.PROVIDERS),
        PolicyKey.setting(LOGINS, EgressRules.LOGINS),
        PolicyKey.setting(
            Key.of(
                    "entropy.action",
                    Scalars.oneOf(EntropyFilter.Action.class),
                    "For a request with data that looks encrypted or packed. `strict` blocks.")
                .byDefault("warn"),
            EntropyFilter.ACTION),
        PolicyKey.addingTo(
            list(
                "entropy.ignore_domains",
                HostPatterns.EXACT,
                "Destinations that may be sent such data."),
            EntropyFilter.IGNORED_DOMAINS),
        PolicyKey.addingTo(
            list(
                "entropy.ignore_paths",
                Scalars.glob(),
                "JSON paths, as the log prints them, that may hold it."),
            EntropyFilter.IGNORED_PATHS));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    for (Values policy : declaredPolicies) {
      for (ForCallers entry : items(policy, CALLERS)) {
        entry.roles().forEach(role -> RoleKeys.checkDeclared(top, role.name(), role.place()));
      }
    }
    Domains global = new Domains(items(top, GLOBAL_ALLOWED), items(top, GLOBAL_BLOCKED));
    return policy -> policy.set(EgressRules.GLOBAL, global);
  }

  @Override
  public void check(Policy policy, Values declared) {
    checkRulesExist(policy, declared);
    if (Protocol.isEgress(policy)) {
      checkCredentialsNameHosts(policy, declared);
      return;
    }
    refuse(ALLOWED, EgressRules.ALLOWED, policy, declared);
    refuse(BLOCKED, EgressRules.BLOCKED, policy, declared);
    refuse(CALLERS, EgressRules.CALLERS, policy, declared);
    Stream.of(ALLOWED_PRIVATE, SCHEMES, PORTS, MAX_URL_LENGTH, PROVIDERS, LOGINS)
        .filter(declared::has)
        .forEach(key -> declared.placeOf(key).report("this key has an effect" + NOT_EGRESS));
    if (Stream.of(
            policy.rateLimits().stream(),
            policy.get(Quotas.CONCURRENCY).stream(),
            policy.get(Quotas.DATA).stream().map(Quotas.DataBudget::bytes))
        .flatMap(limits -> limits)
        .anyMatch(RateLimit::isAboutDomains)) {
      declared
          .placeOf(ProtocolKeys.EGRESS)
          .report("a limit or budget by domain counts" + NOT_EGRESS);
    }
  }

  /** An inherited list too: it would be taken for a protection that is not there. */
  private static void refuse(
      Key<?> key, Setting<? extends List<?>> list, Policy policy, Values declared) {
    if (!policy.get(list).isEmpty()) {
      declared.placeOf(key).report("domain lists hold" + NOT_EGRESS);
    }
  }

  private static void checkRulesExist(Policy policy, Values declared) {
    for (EgressRules.Provider provider : items(declared, PROVIDERS)) {
      for (Glob rule : provider.rules()) {
        if (policy.detection().scanner().rules().stream()
            .noneMatch(each -> each.category() == Category.SECRETS && rule.matches(each.id()))) {
          declared.placeOf(PROVIDERS).report("no secret rule has the id " + rule.pattern());
        }
      }
    }
  }

  private static void checkCredentialsNameHosts(Policy policy, Values declared) {
    for (String name : policy.get(Catalog.USED)) {
      Credential credential = policy.get(Catalog.ALL).byName().get(name);
      if (credential != null && credential.destination().hosts().isEmpty()) {
        declared
            .placeOf(ProtocolKeys.EGRESS)
            .report(
                "on an egress route the client chooses the host, so the credential "
                    + name
                    + " needs to.hosts; for a fixed upstream, set egress.enabled: false");
      }
    }
  }
}
