package dev.sluice.config;

import dev.sluice.config.ByName.Named;
import dev.sluice.identity.Agent;
import dev.sluice.signature.SigningKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of one of the {@code agents}. */
final class AgentKeys {
  static final Section KEYS = new Section();

  private static final Key<List<String>> GROUPS =
      KEYS.add(
          Key.of(
                  "groups",
                  new ListOf<>(Scalars.text("a group")),
                  "Its groups, besides those in its token.")
              .byDefault("[]"));
  private static final Key<List<String>> SCOPES =
      KEYS.add(
          Key.of(
                  "scopes",
                  new ListOf<>(IdentityScalars.scope()),
                  "Its scopes, if it does not call with a token.")
              .byDefault("[]"));
  private static final Key<List<String>> API_KEYS =
      KEYS.add(
          Key.of(
                  "api_keys",
                  new ListOf<>(IdentityScalars.keyHash()),
                  "Hashes from `sluice agents key`.")
              .byDefault("[]"));
  private static final Key<List<Named<SigningKey>>> SIGNING_KEYS =
      KEYS.add(
          Key.of(
                  "signing_keys",
                  new ByName<>(
                      "[A-Za-z0-9._:/#@+=-]{1,256}",
                      "a key id without spaces or quotes",
                      IdentityScalars.signingKey()),
                  "The public keys of its HTTP message signatures, by `keyid`.")
              .byDefault("{}"));
  private static final Key<Boolean> DISABLED =
      KEYS.add(
          Key.of("disabled", Scalars.trueOrFalse(), "Refuse it on every route.")
              .byDefault("false"));

  private AgentKeys() {}

  static List<Agent> assemble(List<Named<Values>> declared) {
    List<Agent> agents = new ArrayList<>();
    Map<String, String> holders = new HashMap<>();
    for (Named<Values> entry : declared) {
      Values values = entry.value();
      if (values == null) {
        continue;
      }
      Map<String, SigningKey> signingKeys = new HashMap<>();
      for (Named<SigningKey> key : values.get(SIGNING_KEYS)) {
        hold(holders, "id " + key.name(), entry.name(), key.place());
        signingKeys.compute(key.name(), (id, none) -> key.value());
      }
      values
          .get(API_KEYS)
          .forEach(hash -> hold(holders, hash, entry.name(), values.placeOf(API_KEYS)));
      Agent agent =
          new Agent(
              entry.name(),
              Set.copyOf(values.get(GROUPS)),
              Set.copyOf(values.get(SCOPES)),
              values.get(API_KEYS),
              Map.copyOf(signingKeys),
              values.get(DISABLED));
      if (agent.hasKeys() && !agent.name().matches(Agent.PLAIN_NAME)) {
        entry
            .place()
            .report(
                "an agent with keys needs a name that no token, address or URI can have: a letter, then up to 63 letters, digits, dots, hyphens or underscores");
      }
      agents.add(agent);
    }
    return agents;
  }

  private static void hold(Map<String, String> holders, String key, String agent, Place place) {
    String earlier = holders.putIfAbsent(key, agent);
    if (earlier != null && !earlier.equals(agent)) {
      place.report("the agent " + earlier + " has this key too; each needs its own");
    }
  }
}
