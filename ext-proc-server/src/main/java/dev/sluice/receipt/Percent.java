package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/**
 * Percent-encodes what a verifier could not take or must not print: Python splits lines at U+0085,
 * cannot encode a lone surrogate, and sends a target to the terminal as it is.
 */
final class Percent {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Percent() {}

  static String encode(String text) {
    return encode(text, "");
  }

  static String encode(String text, String delimiters) {
    return encodeIf(
        text, point -> point == '%' || isHidden(point) || delimiters.indexOf(point) >= 0);
  }

  /** For v2, where verifiers disagree on {@code <>&}, and normalise all that is not ASCII. */
  static String toPlainAscii(String encoded) {
    return encodeIf(encoded, point -> point > '~' || point == '<' || point == '>' || point == '&');
  }

  private static boolean isHidden(int point) {
    if (point <= '~') {
      return point < ' ';
    }
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  private static String encodeIf(String text, IntPredicate unfit) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      int next = i + Character.charCount(point);
      if (unfit.test(point)) {
        out = (out == null ? new StringBuilder() : out).append(text, copied, i);
        for (byte unit : utf8(point)) {
          out.append('%').append(HEX.toHexDigits(unit));
        }
        copied = next;
      }
      i = next;
    }
    return out == null ? text : out.append(text, copied, text.length()).toString();
  }

  /** A lone surrogate gets the three bytes that its number would have. */
  private static byte[] utf8(int point) {
    return Character.getType(point) == Character.SURROGATE
        ? new byte[] {
          (byte) 0xED, (byte) (0x80 | ((point >> 6) & 63)), (byte) (0x80 | (point & 63))
        }
        : Character.toString(point).getBytes(UTF_8);
  }

  /** Throws an unchecked exception for what {@link #encode} cannot have written. */
  static String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      if (text.charAt(i) != '%') {
        out.append(text.charAt(i++));
        continue;
      }
      int first = HexFormat.fromHexDigits(text, i + 1, i + 3);
      int length = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
      int point = length == 1 ? first : first & (0x7F >> length);
      for (int unit = 1; unit < length; unit++) {
        point =
            (point << 6) | (HexFormat.fromHexDigits(text, i + 3 * unit + 1, i + 3 * unit + 3) & 63);
      }
      out.appendCodePoint(point);
      i += 3 * length;
    }
    return out.toString();
  }
}
