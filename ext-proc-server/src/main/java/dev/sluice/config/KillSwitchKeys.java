package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.killswitch.KillSettings;
import dev.sluice.killswitch.Scope;
import dev.sluice.policy.Policy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The keys of {@code kill_switch}. */
final class KillSwitchKeys implements KeyGroup {
  private static final Key<Boolean> ENABLED =
      Key.of("kill_switch.enabled", Scalars.trueOrFalse(), "Stop all traffic.").byDefault("false");
  private static final Key<List<String>> AGENTS =
      Key.of("kill_switch.agents", new ListOf<>(Scalars.text("an agent's name")), "Agents to stop.")
          .byDefault("[]");
  private static final Key<List<String>> SERVERS =
      Key.of(
              "kill_switch.servers",
              new ListOf<>(Scalars.text("a server's name")),
              "Servers to stop.")
          .byDefault("[]");
  private static final Key<String> MESSAGE =
      Key.of(
          "kill_switch.message",
          Scalars.matching(KillSettings.MESSAGE, "one line of at most 200 characters"),
          "What stopped agents are told.");
  private static final Key<Path> SENTINEL =
      Key.of("kill_switch.sentinel_file", Scalars.path(), "Traffic stops while this file exists.");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(ENABLED, AGENTS, SERVERS, MESSAGE, SENTINEL);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    List<Scope> stopped = new ArrayList<>();
    if (top.get(ENABLED)) {
      stopped.add(Scope.EVERYTHING);
    }
    top.get(AGENTS).forEach(name -> stopped.add(new Scope(Scope.Kind.AGENT, name)));
    top.get(SERVERS).forEach(name -> stopped.add(new Scope(Scope.Kind.SERVER, name)));
    KillSettings settings =
        new KillSettings(
            List.copyOf(stopped),
            requireNonNullElse(top.stated(MESSAGE), ""),
            top.stated(SENTINEL));
    return policy -> policy.set(KillSettings.SETTING, settings);
  }
}
