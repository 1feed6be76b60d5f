package dev.sluice.mcp;

import dev.sluice.http.Bytes;
import dev.sluice.json.JsonValue;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads files that travel in base64. */
final class Blobs {
  /** A key can be valid base64 by itself, and no real picture is this short. */
  private static final int SHORTEST_BINARY = 512;

  /** One byte in nine of compressed data is a control character, and next to none of text. */
  private static final int BYTES_PER_CONTROL = 32;

  private Blobs() {}

  /** The text of a file that may be of any type, whatever it claims. Null if it is binary. */
  static @Nullable Text textOf(JsonValue blob, Text encoded) {
    byte[] content = decodeStrictly(digitsOf(blob));
    if (content == null) {
      return decode(blob, encoded);
    }
    int controls = 0;
    for (byte b : content) {
      controls += b >= 0 && b < ' ' && (b < '\t' || b > '\r') && b != 0x1b ? 1 : 0;
    }
    boolean binary = controls > content.length / BYTES_PER_CONTROL;
    if (encoded.to() - encoded.from() < SHORTEST_BINARY) {
      return both(blob, encoded, content);
    }
    return binary ? null : Text.decodedFrom(blob, content);
  }

  /** The text of a file that is said to be text. */
  static Text decode(JsonValue blob, Text encoded) {
    String digits = digitsOf(blob);
    byte[] content = decodeStrictly(digits);
    // Lax decoders skip what is not base64, so read it both ways.
    return content == null
        ? both(blob, encoded, decodeLaxly(digits))
        : Text.decodedFrom(blob, content);
  }

  private static Text both(JsonValue blob, Text encoded, byte[] content) {
    Bytes both =
        new Bytes().add(encoded.bytes(), encoded.from(), encoded.to()).add(new byte[] {'\n'});
    return Text.decodedFrom(blob, both.add(content).take());
  }

  private static String digitsOf(JsonValue blob) {
    return blob.text().replace('-', '+').replace('_', '/').replace("\r", "").replace("\n", "");
  }

  private static byte @Nullable [] decodeStrictly(String digits) {
    try {
      return Base64.getDecoder().decode(digits);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  private static byte[] decodeLaxly(String text) {
    StringBuilder digits = new StringBuilder();
    text.chars()
        .filter(c -> c < 0x80 && (Character.isLetterOrDigit(c) || c == '+' || c == '/'))
        .forEach(digits::appendCodePoint);
    digits.setLength(digits.length() - (digits.length() % 4 == 1 ? 1 : 0));
    return Base64.getDecoder().decode(digits.toString());
  }
}
