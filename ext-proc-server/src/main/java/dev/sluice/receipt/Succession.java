package dev.sluice.receipt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settles which key a chain goes on with, from the receipt that is really its last. So a rotation
 * that a crash interrupts has either happened or not.
 *
 * @param identity as it is to be saved before the key signs anything
 * @param tail null if a new chain starts
 * @param retiring the key that must vouch for {@code key}, if they differ
 */
record Succession(
    Identity identity, @Nullable Link tail, SigningKey key, @Nullable SigningKey retiring) {

  /** {@code inUse} has signed in this process, and may be in no file any more. */
  static Succession of(
      Identity stored,
      @Nullable Link last,
      @Nullable SigningKey given,
      @Nullable SigningKey inUse,
      boolean rotate,
      Instant now) {
    List<SigningKey> made =
        stored.secrets().stream().map(hex -> new SigningKey(HexFormat.of().parseHex(hex))).toList();
    String lastKey = last == null ? "" : last.key();
    SigningKey old =
        Stream.concat(made.stream(), Stream.of(given, inUse))
            .filter(key -> key != null && key.id().equals(lastKey))
            .findFirst()
            .orElse(null);
    List<Identity.Key> keys =
        new ArrayList<>(
            stored.keys().stream().dropWhile(key -> !key.id().equals(lastKey)).toList());
    boolean continues = old != null && !keys.isEmpty();
    Identity identity =
        continues || (last == null && !stored.started()) ? stored : stored.withNewChain();
    if (!continues) {
      keys.clear();
    }

    SigningKey kept = last == null && !made.isEmpty() ? made.get(0) : old;
    SigningKey key =
        given != null
            ? given
            : kept != null && made.contains(kept) && !rotate ? kept : SigningKey.generate();
    boolean isNew = !continues || !key.id().equals(lastKey);
    if (isNew) {
      keys.add(0, new Identity.Key(key.id(), now.getEpochSecond()));
    }
    List<String> secrets = new ArrayList<>();
    if (given == null) {
      secrets.add(key.secret());
    }
    SigningKey retiring = continues && isNew ? old : null;
    if (retiring != null && made.contains(retiring)) {
      secrets.add(retiring.secret());
    }
    return new Succession(
        identity.with(keys, secrets, continues), continues ? last : null, key, retiring);
  }

  /** Writes the public keys, and the endorsement if the key changes. */
  void publish(Path receipts, Instant now) throws IOException {
    int number = identity.keys().size();
    PublicKeys.publish(receipts, identity);
    // Left by an interrupted rotation. A verifier refuses an endorsement that fits no receipt.
    Files.deleteIfExists(PublicKeys.endorsement(receipts, identity.chain(), number + 1));
    if (retiring != null && tail != null) {
      SmallFiles.publish(
          PublicKeys.endorsement(receipts, identity.chain(), number),
          Chain.endorsement(retiring, tail, key.id(), now));
    }
  }

  /** Once the key has signed: the old private key is forgotten. */
  Identity completed() {
    List<String> secrets = identity.secrets().stream().filter(key.secret()::equals).toList();
    return identity.with(identity.keys(), secrets, true);
  }
}
