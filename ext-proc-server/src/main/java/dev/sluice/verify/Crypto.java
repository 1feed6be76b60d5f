package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.util.HexFormat;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** SHA-256 and Ed25519, on values whose shapes have been checked. */
final class Crypto {
  static final String BAD_SIGNATURE = "the signature does not match: changed after it was signed";

  private Crypto() {}

  static HashCode sha256(String text) {
    return Hashing.sha256().hashString(text, UTF_8);
  }

  static boolean signed(String key, byte[] message, String signature) {
    byte[] bytes = HexFormat.of().parseHex(signature, "ed25519:".length(), signature.length());
    return Ed25519.verify(bytes, 0, HexFormat.of().parseHex(key), 0, message, 0, message.length);
  }
}
