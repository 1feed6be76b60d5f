package dev.sluice.killswitch;

import dev.sluice.policy.Setting;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says of the kill switch.
 *
 * @param message for every stop that has none of its own
 */
public record KillSettings(List<Scope> stopped, String message, @Nullable Path sentinel) {
  public static final Setting<KillSettings> SETTING =
      Setting.of(new KillSettings(List.of(), "", null));

  /** A message reaches agents and terminals, so it is one short line. */
  public static final String MESSAGE = "[^\\x00-\\x1f\\x7f-\\x9f]{0,200}";
}
