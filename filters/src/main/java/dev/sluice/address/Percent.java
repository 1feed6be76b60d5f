package dev.sluice.address;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Percent escapes, as a lenient server reads them. */
public final class Percent {
  private Percent() {}

  /** Undoes one layer. A percent sign that begins no escape stays. */
  public static String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    int length = 0;
    int at = 0;
    while (at < bytes.length) {
      byte next = bytes[at++];
      if (next == '%'
          && at + 1 < bytes.length
          && HexFormat.isHexDigit(bytes[at])
          && HexFormat.isHexDigit(bytes[at + 1])) {
        next =
            (byte) (HexFormat.fromHexDigit(bytes[at]) << 4 | HexFormat.fromHexDigit(bytes[at + 1]));
        at += 2;
      }
      bytes[length++] = next;
    }
    return new String(bytes, 0, length, UTF_8);
  }
}
