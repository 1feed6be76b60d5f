package dev.sluice.session;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.time.Duration;

/** What a policy does about a session whose score rises on one of its routes. */
public final class AirlockRules {
  public static final Setting<Boolean> AUTOMATIC = Setting.of(false, true);
  public static final Setting<Boolean> ADDRESSES = Setting.of(false);
  public static final Setting<Tier> ON_ELEVATED = Setting.of(Tier.NONE);
  public static final Setting<Tier> ON_HIGH = Setting.of(Tier.SOFT);
  public static final Setting<Tier> ON_CRITICAL = Setting.of(Tier.HARD);
  public static final Setting<Duration> SOFT_TIMER = Setting.of(Duration.ofMinutes(10));
  public static final Setting<Duration> HARD_TIMER = Setting.of(Duration.ofMinutes(5));
  public static final Setting<Duration> DRAIN_TIMER = Setting.of(Duration.ofSeconds(30));

  private AirlockRules() {}

  static boolean escalates(Policy policy, boolean authenticated) {
    return policy.get(AUTOMATIC) && (authenticated || policy.get(ADDRESSES));
  }

  static Tier triggeredBy(Level level, Policy policy) {
    return switch (level) {
      case NORMAL -> Tier.NONE;
      case ELEVATED -> policy.get(ON_ELEVATED);
      case HIGH -> policy.get(ON_HIGH);
      case CRITICAL -> policy.get(ON_CRITICAL);
    };
  }

  static Stay.Timers timersOf(Policy policy) {
    return new Stay.Timers(
        policy.get(SOFT_TIMER).toMillis(),
        policy.get(HARD_TIMER).toMillis(),
        policy.get(DRAIN_TIMER).toMillis());
  }
}
