package dev.sluice.config;

import dev.sluice.llm.ModelApi;
import dev.sluice.llm.Tail;
import java.util.List;

/** The keys of {@code llm}. */
final class LlmKeys implements KeyGroup {
  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "llm.hold_back",
                    Scalars.number(0, Tail.WINDOW),
                    "Characters by which streamed text lags, so that no part of a secret that long"
                        + " passes. 256 in `strict`.")
                .byDefault("0"),
            ModelApi.HOLD_BACK));
  }
}
