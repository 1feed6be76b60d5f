package dev.sluice.receipt;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An Ed25519 key pair. It signs in Java until it proves busy, then natively. Not thread-safe. */
final class SigningKey {
  private static final Logger LOG = LoggerFactory.getLogger(SigningKey.class);
  private static final int BUSY_AFTER = 500;

  private final byte[] seed;
  private final byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];
  private final String id;
  private long signed;
  private @Nullable NativeSigner quick;
  private boolean staysInJava;

  SigningKey(byte[] seed) {
    this.seed = seed.clone();
    Ed25519.generatePublicKey(seed, 0, publicKey, 0);
    id = HexFormat.of().formatHex(publicKey);
  }

  static SigningKey generate() {
    return new SigningKey(HexFormat.of().parseHex(randomHex(Ed25519.SECRET_KEY_SIZE)));
  }

  static String randomHex(int bytes) {
    byte[] random = new byte[bytes];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** The public key, in hex. */
  String id() {
    return id;
  }

  /** The private key, in hex. */
  String secret() {
    return HexFormat.of().formatHex(seed);
  }

  byte[] sign(byte[] message) {
    if (++signed > BUSY_AFTER && !staysInJava) {
      try {
        if (NativeSigner.LOADED.getNow(false)) {
          quick = quick == null ? new NativeSigner(seed) : quick;
          return quick.sign(message);
        }
      } catch (GeneralSecurityException | RuntimeException | LinkageError e) {
        staysInJava = true;
        LOG.warn("Receipts are signed in Java, which is slower: {}", e.toString());
      }
    }
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, publicKey, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
