package dev.sluice.config;

import dev.sluice.config.ByName.Named;
import dev.sluice.filter.SessionGate;
import dev.sluice.identity.Admission;
import dev.sluice.identity.Directory;
import dev.sluice.identity.Resource;
import dev.sluice.policy.Policy;
import dev.sluice.token.Provider;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The keys of {@code identity_providers}, {@code agents} and a policy's {@code identity}. */
final class IdentityKeys implements KeyGroup {
  private static final List<String> BUILT_IN =
      List.of(Admission.PEER, Admission.API_KEY, Admission.SIGNATURE);

  private static final Key<List<Named<Values>>> PROVIDERS =
      Key.of(
              "identity_providers",
              new ByName<>(
                  "[A-Za-z][A-Za-z0-9_-]{0,63}",
                  "a name of letters, digits, hyphens and underscores",
                  ProviderKeys.KEYS),
              "The issuers whose tokens name agents.")
          .byDefault("{}");
  private static final Key<List<Named<Values>>> AGENTS =
      Key.of(
              "agents",
              new ByName<>(".{1,512}", "an agent's name", AgentKeys.KEYS),
              "The agents that Sluice knows, by the names that the log shows.")
          .byDefault("{}");

  /** Only for reading: {@link PolicyKeys} declares it. */
  private static final Key<String> BOUND = Key.of("identity.bound", Scalars.text("a name"), "");

  private static final Key<Boolean> REQUIRED =
      Key.of(
              "identity.required",
              Scalars.trueOrFalse(),
              "Answer 401 to a caller that is not authenticated.")
          .byDefault("false");
  private static final Key<List<String>> ACCEPT =
      Key.of(
              "identity.accept",
              new ListOf<>(Scalars.text("a provider's name, peer, api_key or signature")),
              "What may name a caller. If left out, all; but `peer` only where authentication is optional.")
          .with(Key.Presence.NOT_EMPTY);
  private static final Key<URI> RESOURCE =
      Key.of(
          "identity.resource",
          IdentityScalars.url(false),
          "The server's URL as clients know it: an audience, and the subject of the protected-resource metadata.");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(PROVIDERS, AGENTS);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(REQUIRED, Admission.REQUIRED),
        new PolicyKey<>(
            ACCEPT, (policy, sources) -> policy.set(Admission.ACCEPT, Optional.of(sources))),
        PolicyKey.setting(
            Key.of(
                    "identity.scopes",
                    new ListOf<>(IdentityScalars.scope()),
                    "A caller must be authenticated, and have all of these.")
                .byDefault("[]"),
            Admission.SCOPES),
        new PolicyKey<>(
            RESOURCE,
            (policy, url) -> policy.set(Admission.RESOURCE, Optional.of(new Resource(url)))),
        PolicyKey.setting(
            Key.of(
                    "identity.unknown_agents",
                    Scalars.oneOf(Admission.UnknownAgents.class),
                    "What becomes of a caller that is not under `agents`.")
                .byDefault("allow"),
            Admission.UNKNOWN_AGENTS),
        PolicyKey.setting(
            Key.of(
                    "identity.forward_token",
                    Scalars.trueOrFalse(),
                    "Pass a verified token on, to an upstream that is itself the token's audience.")
                .byDefault("false"),
            Admission.FORWARD_TOKEN),
        PolicyKey.setting(
            Key.of(
                    "identity.bind_sessions",
                    Scalars.trueOrFalse(),
                    "Keep each MCP session to the identity that opened it.")
                .byDefault("true"),
            SessionGate.BIND));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    boolean anyResource = declaredPolicies.stream().anyMatch(policy -> policy.has(RESOURCE));
    Set<String> sources = new LinkedHashSet<>(BUILT_IN);
    List<Provider> providers = new ArrayList<>();
    for (Named<Values> entry : top.get(PROVIDERS)) {
      if (!sources.add(entry.name())) {
        entry.place().report("this name stands for another kind of credential; choose another");
      }
      Values values = entry.value();
      Provider provider =
          values == null ? null : ProviderKeys.assemble(entry.name(), values, entry.place());
      if (provider != null) {
        providers.add(provider);
        if (provider.audiences().isEmpty() && !anyResource) {
          entry
              .place()
              .report("no token could pass; state audiences, or a policy's identity.resource");
        }
      }
    }
    Set<String> bound = new HashSet<>();
    for (Values policy : declaredPolicies) {
      Optional.ofNullable(policy.stated(BOUND)).ifPresent(bound::add);
      for (String source : Optional.ofNullable(policy.stated(ACCEPT)).orElse(List.of())) {
        if (!sources.contains(source)) {
          policy
              .placeOf(ACCEPT)
              .reportExpected(
                  "one of " + String.join(", ", sources), Spelling.suggest(source, sources));
        }
      }
    }
    Directory directory = new Directory(providers, AgentKeys.assemble(top.get(AGENTS)), bound);
    return policy -> policy.set(Directory.SETTING, directory);
  }

  @Override
  public void check(Policy policy, Values declared) {
    Admission admission = new Admission(policy);
    Place required = declared.placeOf(REQUIRED);
    if (admission.requiresAuthentication() && policy.boundIdentity() != null) {
      required.report(
          "identity.bound names every caller unasked, so it cannot go with identity.required or identity.scopes");
    } else if (admission.requiresAuthentication()
        && !admission.canAuthenticateAnyone()
        // A provider or a key that is wrong has been left out, and reported already.
        && required.origin().problems().count() == 0) {
      required.report(
          "nobody could authenticate; declare an identity provider or an agent with a key, or add peer to identity.accept");
    }
    if (admission.providers().stream()
            .filter(provider -> provider.method() instanceof Provider.Introspection)
            .count()
        > 1) {
      declared
          .placeOf(ACCEPT)
          .report(
              "name at most one provider with introspection, lest one be shown another's tokens");
    }
  }
}
