package dev.sluice.access;

import dev.sluice.policy.Setting;
import java.util.List;

/** A name for some callers, which rules and credentials can be granted to. */
public record Role(String name, Callers holders) {
  /** Every role of the configuration. */
  public static final Setting<List<Role>> ALL = Setting.of(List.of());
}
