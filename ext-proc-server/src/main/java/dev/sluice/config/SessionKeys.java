package dev.sluice.config;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import dev.sluice.session.AirlockRules;
import dev.sluice.session.Scale;
import dev.sluice.session.Tier;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The keys of {@code sessions} and {@code airlock}. */
final class SessionKeys implements KeyGroup {
  private static final Key<Integer> THRESHOLD =
      Key.of(
              "sessions.escalation_threshold",
              Scalars.number(1, 1000),
              "The threat score of the level `elevated`. `high` is twice it, `critical` four times.")
          .byDefault("5");
  private static final Key<Duration> HALF_LIFE =
      Key.of(
              "sessions.half_life",
              Scalars.duration("1s", "7d"),
              "The time in which a threat score falls by half.")
          .byDefault("10m");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(THRESHOLD, HALF_LIFE);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "airlock.automatic",
                    Scalars.trueOrFalse(),
                    "Let findings on these routes raise a session's tier. `strict` does.")
                .byDefault("false"),
            AirlockRules.AUTOMATIC),
        PolicyKey.setting(
            Key.of(
                    "airlock.addresses",
                    Scalars.trueOrFalse(),
                    "Do so for a caller that has only an address, which others may share.")
                .byDefault("false"),
            AirlockRules.ADDRESSES),
        trigger("elevated", AirlockRules.ON_ELEVATED),
        trigger("high", AirlockRules.ON_HIGH),
        trigger("critical", AirlockRules.ON_CRITICAL),
        timer(Tier.SOFT, "10m", AirlockRules.SOFT_TIMER),
        timer(Tier.HARD, "5m", AirlockRules.HARD_TIMER),
        timer(Tier.DRAIN, "30s", AirlockRules.DRAIN_TIMER));
  }

  private static PolicyKey<Tier> trigger(String level, Setting<Tier> setting) {
    return PolicyKey.setting(
        Key.of(
                "airlock.triggers.on_" + level,
                Scalars.oneOf(Tier.class),
                "The tier for a session whose score is `" + level + "`.")
            .byDefault(setting.byDefault().key()),
        setting);
  }

  private static PolicyKey<Duration> timer(Tier tier, String byDefault, Setting<Duration> setting) {
    return PolicyKey.setting(
        Key.of(
                "airlock.timers." + tier.key(),
                Scalars.duration("0s", "366d"),
                "How long `" + tier.key() + "` lasts. With `0s`, until an operator lowers it.")
            .byDefault(byDefault),
        setting);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    Scale scale = new Scale(top.get(THRESHOLD), top.get(HALF_LIFE));
    return policy -> policy.set(Scale.SETTING, scale);
  }
}
