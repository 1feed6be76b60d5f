package dev.sluice.policy;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All the policies in force, and which route gets which. A reload swaps the whole object. */
public final class Policies {
  /** The name of the policy for a route that names none. */
  public static final String DEFAULT = "default";

  private final Map<String, Policy> byName = new HashMap<>();
  private final Map<String, String> nameByRoute = new HashMap<>();

  /**
   * The presets, and a balanced default, exist without being declared.
   *
   * @param routes policy names by route name
   */
  public Policies(Collection<Policy> declared, Map<String, String> routes) {
    this(declared, routes, Policy::named);
  }

  /** The same, with the undeclared policies built on another start. */
  public Policies(
      Collection<Policy> declared,
      Map<String, String> routes,
      Function<String, Policy.Builder> start) {
    byName.put(DEFAULT, start.apply(DEFAULT).build());
    for (Preset preset : Preset.values()) {
      byName.put(preset.key(), preset.applyTo(start.apply(preset.key())).build());
    }
    for (Policy policy : declared) {
      byName.put(policy.name(), policy);
      nameByRoute.put(policy.name(), policy.name());
    }
    nameByRoute.putAll(routes);
  }

  public @Nullable Policy named(String name) {
    return byName.get(name);
  }

  public List<Policy> all() {
    return List.copyOf(byName.values());
  }

  /** The largest message, in bytes, that any policy takes. */
  public int largestMessage() {
    return byName.values().stream()
        .mapToInt(policy -> policy.limits().maxBytes())
        .max()
        .orElseThrow();
  }

  /** The policy that a route is mapped to, else the one of the same name, else the default. */
  public String nameForRoute(String route) {
    return nameByRoute.getOrDefault(route, DEFAULT);
  }
}
