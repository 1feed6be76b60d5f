package dev.sluice.receipt;

import dev.sluice.policy.Setting;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The keys under {@code receipts}.
 *
 * @param givenKey null if Sluice makes its own
 * @param keyLifetime null if a key is kept until it is rotated on request
 * @param configuration a digest of the whole configuration. Secrets go into it, so it is never
 *     written as it is.
 */
public record ReceiptSettings(
    boolean enabled,
    boolean keepsAllows,
    boolean required,
    boolean writesV2,
    @Nullable GivenKey givenKey,
    @Nullable Duration keyLifetime,
    long fileSize,
    Duration maxAge,
    long maxSize,
    String configuration) {
  public static final Setting<ReceiptSettings> SETTING =
      Setting.of(
          new ReceiptSettings(false, false, false, false, null, null, 1, Duration.ZERO, 1, ""));

  /** Retention removes whole files, so one must not be most of what is kept. */
  long largestFile() {
    return Math.min(fileSize, maxSize / 4);
  }
}
