package dev.sluice.scan;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash behind the checksums of Bitcoin's formats. */
final class Sha256 {
  private Sha256() {}

  static byte[] of(byte[] input) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(input);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform must have SHA-256", e);
    }
  }
}
