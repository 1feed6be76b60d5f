package dev.sluice.signature;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;

/** An Ed25519 public key. */
public final class SigningKey {
  /** What precedes the key in a SubjectPublicKeyInfo. */
  private static final byte[] X509_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

  private final Ed25519.PublicPoint point;

  private SigningKey(Ed25519.PublicPoint point) {
    this.point = point;
  }

  /** Takes PEM, its body alone, or the 32 bytes in either base64. Null if it is none of these. */
  public static @Nullable SigningKey parse(String text) {
    String body = text.replaceAll("-----(BEGIN|END) PUBLIC KEY-----|\\s", "");
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(body.replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
    int start = bytes.length - Ed25519.PUBLIC_KEY_SIZE;
    if (start < 0 || (start > 0 && !Arrays.equals(Arrays.copyOf(bytes, start), X509_PREFIX))) {
      return null;
    }
    Ed25519.PublicPoint point = Ed25519.validatePublicKeyFullExport(bytes, start);
    return point == null ? null : new SigningKey(point);
  }

  public boolean verifies(byte[] message, byte[] signature) {
    return signature.length == Ed25519.SIGNATURE_SIZE
        && Ed25519.verify(signature, 0, point, message, 0, message.length);
  }
}
