package dev.sluice.scan;

import com.google.common.hash.Hashing;

/** The hash behind the checksums of Bitcoin's formats. */
final class Sha256 {
  private Sha256() {}

  static byte[] of(byte[] input) {
    return Hashing.sha256().hashBytes(input).asBytes();
  }
}
