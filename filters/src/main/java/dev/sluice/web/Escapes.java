package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Bytes that are written as a mark and two hex digits. Texts here have a character a byte. */
final class Escapes {
  private Escapes() {}

  static byte[] percent(String text) {
    return undo(text, '%');
  }

  static byte[] quotedPrintable(String text) {
    StringBuilder joined = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      int next = at;
      while (c == '=' && next < text.length() && " \t\r".indexOf(text.charAt(next)) >= 0) {
        next++;
      }
      if (c == '=' && text.startsWith("\n", next)) {
        at = next + 1;
      } else {
        joined.append(c);
      }
    }
    return undo(joined.toString(), '=');
  }

  /** A mark that begins no escape stays. */
  private static byte[] undo(String text, char mark) {
    if (text.indexOf(mark) < 0) {
      return text.getBytes(ISO_8859_1);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == mark
          && at + 1 < text.length()
          && HexFormat.isHexDigit(text.charAt(at))
          && HexFormat.isHexDigit(text.charAt(at + 1))) {
        bytes.write(HexFormat.fromHexDigits(text, at, at + 2));
        at += 2;
      } else {
        bytes.write(c);
      }
    }
    return bytes.toByteArray();
  }
}
