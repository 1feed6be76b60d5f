package dev.sluice.config;

import dev.sluice.policy.Glob;
import dev.sluice.web.FetchedSecrets;
import dev.sluice.web.MediaPolicy;
import java.util.List;

/** The keys of {@code media}. */
final class WebKeys implements KeyGroup {
  private static final Type<List<Glob>> TYPES =
      new ListOf<>(
          Scalars.matching(
                  "\\*|[A-Za-z0-9*?.+_-]+/[A-Za-z0-9*?.+_-]+",
                  "a media type or a pattern of them, such as image/*")
              .map(Glob::new));

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of("media.allow", TYPES, "The only types of binary files that may be downloaded.")
                .byDefault("[\"*\"]"),
            MediaPolicy.ALLOW),
        PolicyKey.addingTo(
            Key.of("media.deny", TYPES, "Types of binary files that may not be downloaded.")
                .byDefault("[]"),
            MediaPolicy.DENY),
        PolicyKey.setting(
            Key.of(
                "media.max_size",
                Scalars.volume(),
                "The largest binary download. If left out, there is no limit."),
            MediaPolicy.MAX_SIZE),
        PolicyKey.setting(
            Key.of(
                    "media.upload_archives",
                    Scalars.trueOrFalse(),
                    "Let compressed archives be uploaded, though they cannot be read. `strict`"
                        + " does not.")
                .byDefault("true"),
            MediaPolicy.UPLOAD_ARCHIVES),
        PolicyKey.setting(
            Key.of(
                    "media.fetched_secrets",
                    Scalars.oneOf(FetchedSecrets.class),
                    "Whether a secret in a response from the web only warns, or is redacted or"
                        + " blocked, as in `strict`.")
                .byDefault("warn"),
            FetchedSecrets.SETTING));
  }
}
