package dev.sluice.config;

import dev.sluice.pin.PinRules;
import java.util.List;

/** The keys of {@code shadowing}. */
final class ShadowKeys implements KeyGroup {
  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "shadowing.on_match",
                    Scalars.oneOf(PinRules.Action.class),
                    "What becomes of a tool whose name or description is like another server's.")
                .byDefault("ignore"),
            PinRules.ON_MATCH),
        PolicyKey.setting(
            Key.of(
                    "shadowing.on_drift",
                    Scalars.oneOf(PinRules.Action.class),
                    "What becomes of a changed tool whose meaning has moved.")
                .byDefault("ignore"),
            PinRules.ON_DRIFT),
        PolicyKey.setting(
            Key.of(
                    "shadowing.accept_rewording",
                    Scalars.trueOrFalse(),
                    "Take a close rewording that scans clean as no change.")
                .byDefault("false"),
            PinRules.ACCEPT_REWORDING));
  }
}
