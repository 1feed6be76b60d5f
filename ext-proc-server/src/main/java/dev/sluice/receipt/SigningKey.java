package dev.sluice.receipt;

import java.security.SecureRandom;
import java.util.HexFormat;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 key pair. Not thread-safe. */
final class SigningKey {
  private final byte[] seed;
  private final byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];
  private final String id;

  SigningKey(byte[] seed) {
    this.seed = seed.clone();
    Ed25519.generatePublicKey(seed, 0, publicKey, 0);
    id = HexFormat.of().formatHex(publicKey);
  }

  static SigningKey generate() {
    byte[] seed = new byte[Ed25519.SECRET_KEY_SIZE];
    new SecureRandom().nextBytes(seed);
    return new SigningKey(seed);
  }

  /** The public key, in hex. */
  String id() {
    return id;
  }

  byte[] sign(byte[] message) {
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, publicKey, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
