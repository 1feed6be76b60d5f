package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** JSON written straight to bytes, as Go writes it: what is signed is what is stored. */
final class JsonBytes {
  private static final HexFormat HEX = HexFormat.of();

  private byte[] bytes = new byte[2048];
  private int size;

  /** Punctuation, names, and other text that needs no escape. */
  JsonBytes raw(String json) {
    byte[] encoded = json.getBytes(UTF_8);
    if (size + encoded.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + encoded.length));
    }
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
    return this;
  }

  JsonBytes number(long value) {
    return raw(Long.toString(value));
  }

  JsonBytes hex(byte[] value) {
    return raw(HEX.formatHex(value));
  }

  /** Takes text that {@link Percent} has been over, so no control character is left. */
  JsonBytes string(String text) {
    raw("\"");
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      String escape =
          switch (text.charAt(i)) {
            case '"' -> "\\\"";
            case '\\' -> "\\\\";
            case '<' -> "\\u003c";
            case '>' -> "\\u003e";
            case '&' -> "\\u0026";
            default -> null;
          };
      if (escape != null) {
        raw(text.substring(start, i)).raw(escape);
        start = i + 1;
      }
    }
    return raw(text.substring(start)).raw("\"");
  }

  /** A member that the format leaves out when it is empty. */
  JsonBytes optional(String commaAndName, String text) {
    return text.isEmpty() ? this : raw(commaAndName).string(text);
  }

  int size() {
    return size;
  }

  /** Good until the next write. */
  ByteBuffer from(int start) {
    return ByteBuffer.wrap(bytes, start, size - start);
  }

  byte[] copyFrom(int start) {
    return Arrays.copyOfRange(bytes, start, size);
  }

  /** Without its line feed. */
  String lastLine() {
    int start = size - 1;
    while (start > 0 && bytes[start - 1] != '\n') {
      start--;
    }
    return new String(bytes, start, size - 1 - start, UTF_8);
  }

  void cutTo(int length) {
    size = length;
  }
}
