package dev.sluice.credential;

import dev.sluice.policy.Setting;
import java.util.List;
import java.util.Map;

/** Every declared credential, and the keys to those that are stored. */
public record Catalog(Map<String, Credential> byName, StoreKeys keys) {
  /** The same in every policy of one load. */
  public static final Setting<Catalog> ALL =
      Setting.of(new Catalog(Map.of(), new StoreKeys(List.of())));

  /** The names of those that a policy injects, in order. */
  public static final Setting<List<String>> USED = Setting.of(List.of());
}
