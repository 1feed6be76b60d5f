package dev.sluice.credential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One way to escape characters. Only escapes of ASCII are undone, since values hold no other. */
enum Escaping {
  /** As in JSON and most languages. Line breaks go too, for wrapped Base64, and UTF-16's zeros. */
  BACKSLASH,
  ENTITY,
  PERCENT;

  private static final int NOTHING = -1;
  private static final int LONGEST_ENTITY = 10;
  private static final Map<String, Character> ENTITIES =
      Map.of(
          "amp", '&', "lt", '<', "gt", '>', "quot", '"', "apos", '\'', "sol", '/', "plus", '+',
          "equals", '=');

  /** So many bytes stand for one character, or for {@link #NOTHING}. */
  private record Escape(int length, int character) {}

  /** The text with one layer undone, or null if it has no such escapes. */
  byte @Nullable [] undo(byte[] text) {
    byte[] plain = null;
    int size = 0;
    int copied = 0;
    for (int at = nextMark(text, 0); at < text.length; at = nextMark(text, at)) {
      Escape escape = escapeAt(text, at);
      if (escape == null) {
        at++;
        continue;
      }
      plain = plain == null ? new byte[text.length] : plain;
      System.arraycopy(text, copied, plain, size, at - copied);
      size += at - copied;
      if (escape.character != NOTHING) {
        plain[size++] = (byte) escape.character;
      }
      at += escape.length;
      copied = at;
    }
    if (plain == null) {
      return null;
    }
    System.arraycopy(text, copied, plain, size, text.length - copied);
    return Arrays.copyOf(plain, size + text.length - copied);
  }

  /**
   * Turns ranges of what {@link #undo} gave into ranges of the text, in place.
   *
   * @param bounds ascending: a start, its end, the next start and so on
   */
  void mapBack(byte[] text, int[] bounds) {
    int at = 0;
    int undone = 0;
    for (int i = 0; i < bounds.length; i++) {
      boolean isStart = i % 2 == 0;
      while (at < text.length) {
        Escape escape = isMark(text[at]) ? escapeAt(text, at) : null;
        boolean vanishes = escape != null && escape.character == NOTHING;
        if (undone == bounds[i] && !(isStart && vanishes)) {
          break;
        }
        at += escape == null ? 1 : escape.length;
        undone += vanishes ? 0 : 1;
      }
      bounds[i] = at;
    }
  }

  private int nextMark(byte[] text, int from) {
    int at = from;
    while (at < text.length && !isMark(text[at])) {
      at++;
    }
    return at;
  }

  private boolean isMark(byte b) {
    if (this == BACKSLASH) {
      return b == '\\' || b == '\n' || b == '\r' || b == 0;
    }
    return b == (this == ENTITY ? '&' : '%');
  }

  private @Nullable Escape escapeAt(byte[] text, int at) {
    return switch (this) {
      case BACKSLASH -> text[at] == '\\' ? backslashAt(text, at) : new Escape(1, NOTHING);
      case ENTITY -> entityAt(text, at);
      case PERCENT -> numeric(text, at + 1, 2, 16, 3);
    };
  }

  private static @Nullable Escape backslashAt(byte[] text, int at) {
    int letter = at + 1 < text.length ? text[at + 1] : 0;
    return switch (letter) {
      case '"', '\'', '\\', '/' -> new Escape(2, letter);
      case 'n', 'r' -> new Escape(2, NOTHING);
      case 'x' -> numeric(text, at + 2, 2, 16, 4);
      case 'u' -> numeric(text, at + 2, 4, 16, 6);
      default -> null;
    };
  }

  private static @Nullable Escape entityAt(byte[] text, int at) {
    int end = at + 1;
    while (end < text.length && end - at < LONGEST_ENTITY && text[end] != ';') {
      end++;
    }
    if (end == text.length || text[end] != ';') {
      return null;
    }
    int length = end + 1 - at;
    if (text[at + 1] == '#') {
      boolean hex = (text[at + 2] | 0x20) == 'x';
      int digits = at + (hex ? 3 : 2);
      return numeric(text, digits, end - digits, hex ? 16 : 10, length);
    }
    Character named = ENTITIES.get(new String(text, at + 1, length - 2, ISO_8859_1));
    return named == null ? null : new Escape(length, named);
  }

  private static @Nullable Escape numeric(
      byte[] text, int from, int digits, int radix, int length) {
    int number = 0;
    for (int at = from; at < from + digits; at++) {
      int digit = at < text.length ? Character.digit(text[at], radix) : -1;
      if (digit < 0) {
        return null;
      }
      number = number * radix + digit;
    }
    if (number >= 0x80) {
      return null;
    }
    return new Escape(length, number == '\n' || number == '\r' || number == 0 ? NOTHING : number);
  }
}
