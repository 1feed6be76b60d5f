package dev.sluice.receipt;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256. Not thread-safe. */
final class Digests {
  private final MessageDigest sha256;

  Digests() {
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  byte[] of(ByteBuffer bytes) {
    sha256.update(bytes);
    return sha256.digest();
  }

  String hexOf(ByteBuffer bytes) {
    return HexFormat.of().formatHex(of(bytes));
  }
}
