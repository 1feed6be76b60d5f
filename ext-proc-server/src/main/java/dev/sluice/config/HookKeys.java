package dev.sluice.config;

import dev.sluice.config.ByName.Named;
import dev.sluice.hook.Client;
import dev.sluice.hook.HookRules;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of {@code hook}. */
final class HookKeys implements KeyGroup {
  private static final String NAME = ".{1,512}";

  private static final Section CLIENT = new Section();
  private static final Key<PolicyName> CLIENT_POLICY =
      CLIENT.add(Key.of("policy", PolicyName.TYPE, "Its policy, in place of `hook.policy`."));
  private static final Key<List<String>> TOKENS =
      CLIENT.add(
          Key.of(
                  "tokens",
                  new ListOf<>(Scalars.text("a token's name"), true),
                  "The only tokens that may call as this client. They can then call as no client that does not list them.")
              .byDefault("[]"));
  private static final Key<List<Named<String>>> ALIASES =
      CLIENT.add(
          Key.of(
                  "aliases",
                  new ByName<>(NAME, "a tool's name", Scalars.text("a tool's name")),
                  "The policy's name for each of the client's tools.")
              .byDefault("{}"));
  private static final Key<List<Named<String>>> SERVERS =
      CLIENT.add(
          Key.of(
                  "servers",
                  new ByName<>(NAME, "a server's name", Scalars.text("a server's name")),
                  "The gateway's name for each SERVER in the client's `mcp__SERVER__TOOL`.")
              .byDefault("{}"));

  private static final Key<PolicyName> POLICY =
      Key.of("hook.policy", PolicyName.TYPE, "The policy or preset for calls to `/hook`.")
          .byDefault(Policies.DEFAULT);
  private static final Key<List<Named<Values>>> CLIENTS =
      Key.of(
              "hook.clients",
              new ByName<>(NAME, "a client's name", CLIENT),
              "Settings for each `client` that calls `/hook`.")
          .byDefault("{}");
  private static final Key<List<Named<List<Glob>>>> SPEAKS_FOR =
      Key.of(
              "hook.speaks_for",
              new ByName<>(NAME, "a token's name", new ListOf<>(Scalars.glob(), true)),
              "For each token, the agents that it may name in a call's `agent`.")
          .byDefault("{}");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(POLICY, CLIENTS, SPEAKS_FOR);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    String fallback = existing(top.stated(POLICY), Policies.DEFAULT, top);
    checkTokens(top);
    Map<String, Client> clients = new HashMap<>();
    byName(top.get(CLIENTS))
        .forEach(
            (name, values) ->
                clients.put(
                    name,
                    new Client(
                        existing(values.stated(CLIENT_POLICY), fallback, top),
                        Set.copyOf(values.get(TOKENS)),
                        byName(values.get(ALIASES)),
                        byName(values.get(SERVERS)))));
    HookRules rules = new HookRules(fallback, Map.copyOf(clients), byName(top.get(SPEAKS_FOR)));
    return policy -> policy.set(HookRules.SETTING, rules);
  }

  /** A misspelt name would leave the token that was meant free to call as any client. */
  private static void checkTokens(Values top) {
    Set<String> names = new LinkedHashSet<>(List.of("admin"));
    top.get(TopKeys.ADMIN_TOKENS).forEach(token -> names.add(token.name()));
    for (Values client : byName(top.get(CLIENTS)).values()) {
      client.get(TOKENS).forEach(name -> checkToken(name, names, client.placeOf(TOKENS)));
    }
    top.get(SPEAKS_FOR).forEach(entry -> checkToken(entry.name(), names, entry.place()));
  }

  private static void checkToken(String name, Set<String> names, Place place) {
    if (!names.contains(name)) {
      // What stands here by mistake may be the token itself, so it is not repeated.
      place.report("expected the name of one of admin.tokens; " + Spelling.suggest(name, names));
    }
  }

  private static String existing(@Nullable PolicyName policy, String fallback, Values top) {
    if (policy == null) {
      return fallback;
    }
    Set<String> names = new LinkedHashSet<>(List.of(Policies.DEFAULT));
    for (Preset preset : Preset.values()) {
      names.add(preset.key());
    }
    top.get(TopKeys.POLICIES).forEach(declared -> names.add(declared.name()));
    if (!names.contains(policy.name())) {
      policy
          .place()
          .reportExpected(
              "a declared policy, a preset or default", Spelling.suggest(policy.name(), names));
    }
    return policy.name();
  }

  private static <T> Map<String, T> byName(List<Named<T>> entries) {
    Map<String, T> values = new HashMap<>();
    entries.forEach(entry -> values.compute(entry.name(), (name, none) -> entry.value()));
    return Map.copyOf(values);
  }
}
