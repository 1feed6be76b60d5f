package dev.sluice.session;

import dev.sluice.policy.Setting;
import java.time.Duration;

/** How scores are read. A session crosses routes, so every policy has the same scale. */
public record Scale(int threshold, Duration halfLife) {
  public static final Setting<Scale> SETTING = Setting.of(new Scale(5, Duration.ofMinutes(10)));

  Level levelOf(double score) {
    Level reached = Level.NORMAL;
    for (Level level : Level.values()) {
      if (score >= level.thresholds * threshold) {
        reached = level;
      }
    }
    return reached;
  }

  /** With a ceiling, a burst of any size fades in a bounded time. */
  double ceiling() {
    return 2.0 * Level.CRITICAL.thresholds * threshold;
  }
}
