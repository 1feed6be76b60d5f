package dev.sluice.config;

import dev.sluice.shorten.ShortenFilter;
import java.util.List;
import java.util.Optional;

/** The keys of {@code results}. */
final class ShortenKeys implements KeyGroup {
  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        new PolicyKey<>(
            Key.of(
                "results.max_text_size",
                Scalars.size(64 << 20),
                "Shorten the text of an MCP result to this size, once all of it is scanned."),
            (policy, size) -> policy.set(ShortenFilter.MAX_TEXT, Optional.of(size))),
        PolicyKey.setting(
            Key.of(
                    "results.structured_content",
                    Scalars.oneOf(ShortenFilter.Structured.class),
                    "What becomes of structured content over that size. `drop` also marks the"
                        + " result as an error.")
                .byDefault("keep"),
            ShortenFilter.STRUCTURED));
  }
}
