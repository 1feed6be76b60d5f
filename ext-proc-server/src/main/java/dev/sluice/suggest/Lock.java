package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinRules;
import dev.sluice.pin.Version;
import dev.sluice.pinadmin.LockFileText;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The lock file for the tools that were used. Locking a definition vouches for it, so one that
 * anything speaks against is left out.
 */
final class Lock {
  enum State {
    FIRST_SIGHT(true, "nobody has reviewed it: read it in the lock file before you use that file"),
    VOUCHED_FOR(true, "it was approved or locked before"),
    CHANGED(false, "its definition has changed, so it is refused until you review that"),
    POISONED(false, "the scan refused its definition"),
    SHADOW(false, "it passes for another server's tool"),
    NOT_LISTED(false, "no list that went through Sluice had this name");

    final boolean isLocked;
    final String advice;

    State(boolean isLocked, String advice) {
      this.isLocked = isLocked;
      this.advice = advice;
    }
  }

  private record Tool(String server, String name) {}

  private final SortedMap<Tool, State> states =
      new TreeMap<>(Comparator.comparing(Tool::server).thenComparing(Tool::name));
  private final Map<String, Pin> locked = new HashMap<>();
  private final Set<String> policiesWithTools = new HashSet<>();
  private final Set<String> policiesWithUnlisted = new HashSet<>();

  /** Takes the pins by key. */
  Lock(Collection<Use> uses, Map<String, Pin> pins, @Nullable Policies policies) {
    // This file takes the place of the one in force, whose entries must not lose their standing.
    pins.forEach((key, pin) -> keep(key, pin, Set.of(Version.Standing.LOCKED)));
    for (Use use : uses) {
      String server = use.kind() == Use.Kind.TOOL ? serverOf(use, policies) : "";
      if (server.isEmpty()) {
        continue;
      }
      String key = Pin.keyOf(server, use.name());
      Pin pin = pins.get(key);
      State state = pin == null ? State.NOT_LISTED : stateOf(pin, use.name());
      states.put(new Tool(server, use.name()), state);
      policiesWithTools.add(use.policy());
      if (pin == null || state == State.NOT_LISTED) {
        policiesWithUnlisted.add(use.policy());
      } else if (state.isLocked) {
        locked.put(key, pin);
      } else {
        keep(key, pin, Set.of(Version.Standing.LOCKED, Version.Standing.APPROVED));
      }
    }
  }

  private void keep(String key, Pin pin, Set<Version.Standing> standings) {
    List<Version> kept =
        pin.versions().stream().filter(each -> standings.contains(each.standing())).toList();
    if (!kept.isEmpty()) {
      locked.put(key, new Pin(pin.server(), pin.name(), pin.lock(), kept));
    }
  }

  /** Empty for a tool that pins do not apply to. */
  private static String serverOf(Use use, @Nullable Policies policies) {
    Policy policy = policies == null ? null : policies.named(use.policy());
    String stated = policy == null ? "" : policy.get(PinRules.SERVER);
    if (use.unnamedServer().isEmpty() && use.server().isEmpty()) {
      return "";
    }
    return stated.isEmpty() ? use.server() + use.unnamedServer() : stated;
  }

  private static State stateOf(Pin pin, String name) {
    if (pin.pinned().isEmpty()) {
      return pin.versions().isEmpty() ? State.NOT_LISTED : State.POISONED;
    }
    if (!pin.changes().isEmpty()) {
      return State.CHANGED;
    }
    if (pin.pinned().stream().anyMatch(Version::isShadow)) {
      return State.SHADOW;
    }
    if (pin.pinned().stream().noneMatch(version -> version.isNamed(name))) {
      return State.NOT_LISTED;
    }
    return pin.pinned().stream().allMatch(Version::isVouchedFor)
        ? State.VOUCHED_FOR
        : State.FIRST_SIGHT;
  }

  boolean isEmpty() {
    return locked.isEmpty();
  }

  boolean appliesTo(String policy) {
    return policiesWithTools.contains(policy);
  }

  /** If so, to withhold what the file lacks would refuse a tool that is in use. */
  boolean lacksToolOf(String policy) {
    return policiesWithUnlisted.contains(policy);
  }

  /** Empty if there is nothing to lock. */
  String text() {
    List<Pin> sorted =
        locked.values().stream()
            .sorted(Comparator.comparing(Pin::server).thenComparing(Pin::name))
            .toList();
    return isEmpty() ? "" : LockFileText.of(sorted).path("lock_file").asText() + "\n";
  }

  JsonNode toJson() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    states.forEach(
        (tool, state) ->
            rows.addObject()
                .put("server", tool.server())
                .put("tool", tool.name())
                .put("state", state.name().toLowerCase(Locale.ROOT))
                .put("locked", state.isLocked)
                .put("why", state.advice));
    return rows;
  }
}
