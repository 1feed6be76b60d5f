package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.policy.Policy;
import dev.sluice.receipt.GivenKey;
import dev.sluice.receipt.ReceiptSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The keys of {@code receipts}. */
final class ReceiptKeys implements KeyGroup {
  private static final long SMALLEST_STORE = 64 << 10;

  private enum Decisions {
    ALL,
    ALL_BUT_ALLOW
  }

  /** No file states this: a load does, with its {@link ConfigDigest}. */
  static final Key<String> DIGEST = Key.of("(digest)", Scalars.text("a digest"), "");

  private static final Key<Boolean> ENABLED =
      Key.of(
              "receipts.enabled",
              Scalars.trueOrFalse(),
              "Write signed receipts under `data_dir/receipts`.")
          .byDefault("true");
  private static final Key<Decisions> DECISIONS =
      Key.of("receipts.decisions", Scalars.oneOf(Decisions.class), "Which decisions get a receipt.")
          .byDefault("all");
  private static final Key<Boolean> REQUIRED =
      Key.of(
              "receipts.required",
              Scalars.trueOrFalse(),
              "A request waits until its receipt is on the disk, and is blocked if that fails.")
          .byDefault("false");
  private static final Key<Boolean> V2 =
      Key.of("receipts.v2", Scalars.trueOrFalse(), "Also write EvidenceReceipt v2.")
          .byDefault("false");
  private static final Key<GivenKey> KEY_FILE =
      Key.of(
          "receipts.key_file",
          new Scalar<>(
              "the path of an Ed25519 private key",
              Schemas.of("string"),
              false,
              ReceiptKeys::keyIn),
          "The signing key, as PEM or 64 hex digits. Without it, Sluice makes one.");
  private static final Key<Duration> KEY_LIFETIME =
      Key.of(
          "receipts.rotate_key_after",
          Scalars.duration("1h", "3650d"),
          "The age at which a key that Sluice made is replaced.");
  private static final Key<Integer> FILE_SIZE =
      Key.of("receipts.file_size", Scalars.size(1 << 30), "The size at which a new file starts.")
          .byDefault("32MiB");
  private static final Key<Duration> MAX_AGE =
      Key.of(
              "receipts.retention.max_age",
              Scalars.duration("1h", "36500d"),
              "A file is removed this long after its last receipt.")
          .byDefault("90d");
  private static final Key<Long> MAX_SIZE =
      Key.of(
              "receipts.retention.max_size",
              Scalars.volume(),
              "Beyond this much, the oldest files are removed. At least 64KiB.")
          .byDefault("1GiB");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(
        ENABLED, DECISIONS, REQUIRED, V2, KEY_FILE, KEY_LIFETIME, FILE_SIZE, MAX_AGE, MAX_SIZE);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    if (top.get(REQUIRED) && !top.get(ENABLED)) {
      top.placeOf(REQUIRED).report("expected receipts.enabled to be true");
    }
    if (top.has(KEY_FILE) && top.has(KEY_LIFETIME)) {
      top.placeOf(KEY_LIFETIME)
          .report("cannot go with receipts.key_file, which Sluice never changes");
    }
    if (top.get(MAX_SIZE) < SMALLEST_STORE) {
      top.placeOf(MAX_SIZE).report("expected at least 64KiB");
    }
    ReceiptSettings settings =
        new ReceiptSettings(
            top.get(ENABLED),
            top.get(DECISIONS) == Decisions.ALL,
            top.get(REQUIRED),
            top.get(V2),
            top.stated(KEY_FILE),
            top.stated(KEY_LIFETIME),
            top.get(FILE_SIZE),
            top.get(MAX_AGE),
            top.get(MAX_SIZE),
            requireNonNullElse(top.stated(DIGEST), ""));
    return policy -> policy.set(ReceiptSettings.SETTING, settings);
  }

  private static GivenKey keyIn(String text, Place place) throws Refusal {
    Path file = WatchedFiles.readable().parser().parse(text, place);
    GivenKey key;
    try {
      key = GivenKey.in(file);
    } catch (IOException e) {
      throw new Refusal("it cannot be read: " + e.getMessage());
    }
    if (key == null) {
      throw new Refusal("make one, with no passphrase: openssl genpkey -algorithm ed25519");
    }
    return key;
  }
}
