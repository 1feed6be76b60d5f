package dev.sluice.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;

/** The escapes in JSON strings, undone at the byte level so that offsets can be mapped back. */
public final class JsonStrings {
  private static final int UNICODE_ESCAPE = 6;
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private JsonStrings() {}

  /** Text as a JSON string, with its quotes. */
  public static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  public static boolean hasEscapes(byte[] bytes, int from, int to) {
    return nextBackslash(bytes, from, to) < to;
  }

  /**
   * Undoes escapes, giving UTF-8. A backslash that starts none stays; a lone surrogate is U+FFFD.
   */
  public static byte[] unescape(byte[] bytes, int from, int to) {
    byte[] text = new byte[to - from];
    int size = 0;
    int at = from;
    while (at < to) {
      int backslash = nextBackslash(bytes, at, to);
      System.arraycopy(bytes, at, text, size, backslash - at);
      size += backslash - at;
      at = backslash;
      if (at < to) {
        int length = escapeLength(bytes, at, to);
        size = encode(codePoint(bytes, at, length), text, size);
        at += length;
      }
    }
    return size == text.length ? text : Arrays.copyOf(text, size);
  }

  /**
   * Turns offsets in unescaped text into offsets in the bytes that it came from, in place.
   *
   * @param offsets ascending
   */
  public static void mapBack(byte[] bytes, int from, int to, int[] offsets) {
    byte[] scratch = new byte[4];
    int at = from;
    int unescaped = 0;
    for (int i = 0; i < offsets.length; i++) {
      while (unescaped < offsets[i] && at < to) {
        int length = bytes[at] == '\\' ? escapeLength(bytes, at, to) : 1;
        unescaped += length == 1 ? 1 : encode(codePoint(bytes, at, length), scratch, 0);
        at += length;
      }
      offsets[i] = at;
    }
  }

  private static int nextBackslash(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != '\\') {
      at++;
    }
    return at;
  }

  private static int escapeLength(byte[] bytes, int at, int to) {
    int unit = codeUnit(bytes, at, to);
    if (unit < 0) {
      return at + 1 < to && "\"\\/bfnrt".indexOf(bytes[at + 1]) >= 0 ? 2 : 1;
    }
    int next =
        Character.isHighSurrogate((char) unit) ? codeUnit(bytes, at + UNICODE_ESCAPE, to) : -1;
    return next >= 0 && Character.isLowSurrogate((char) next) ? 2 * UNICODE_ESCAPE : UNICODE_ESCAPE;
  }

  private static int codePoint(byte[] bytes, int at, int length) {
    if (length <= 2) {
      byte letter = bytes[at + length - 1];
      int control = "bfnrt".indexOf(letter);
      return control < 0 ? letter : "\b\f\n\r\t".charAt(control);
    }
    char unit = (char) codeUnit(bytes, at, at + length);
    if (length > UNICODE_ESCAPE) {
      return Character.toCodePoint(unit, (char) codeUnit(bytes, at + UNICODE_ESCAPE, at + length));
    }
    return Character.isSurrogate(unit) ? REPLACEMENT_CHARACTER : unit;
  }

  private static int codeUnit(byte[] bytes, int at, int to) {
    if (at + UNICODE_ESCAPE > to || bytes[at] != '\\' || bytes[at + 1] != 'u') {
      return -1;
    }
    int unit = 0;
    for (int i = 2; i < UNICODE_ESCAPE; i++) {
      int digit = Character.digit(bytes[at + i], 16);
      if (digit < 0) {
        return -1;
      }
      unit = (unit << 4) | digit;
    }
    return unit;
  }

  private static int encode(int codePoint, byte[] out, int at) {
    if (codePoint < 0x80) {
      out[at] = (byte) codePoint;
      return at + 1;
    }
    int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    out[at] = (byte) ((0xFF80 >> trailing) | (codePoint >> (6 * trailing)));
    for (int i = 1; i <= trailing; i++) {
      out[at + i] = (byte) (0x80 | ((codePoint >> (6 * (trailing - i))) & 0x3F));
    }
    return at + 1 + trailing;
  }
}
