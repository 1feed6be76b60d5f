package dev.sluice.scan;

/** What counts as a letter and as the edge of a word, in bytes that need not be valid UTF-8. */
final class Text {
  private Text() {}

  static int lowerCase(int value) {
    return value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value;
  }

  static boolean isSpace(int value) {
    return value == ' ' || (value >= '\t' && value <= '\r');
  }

  /** Whether a match may begin or end at an offset: anywhere but inside an ASCII word. */
  static boolean isBoundary(byte[] bytes, int from, int to, int at) {
    return at == from
        || at == to
        || !isAlphanumeric(bytes[at - 1])
        || !isAlphanumeric(bytes[at])
        || followsEscapedSpace(bytes, from, at);
  }

  /** Tool results often hold JSON inside a string, where a line ends in a backslash and an n. */
  private static boolean followsEscapedSpace(byte[] bytes, int from, int at) {
    byte last = bytes[at - 1];
    return at - 2 >= from && bytes[at - 2] == '\\' && (last == 'n' || last == 'r' || last == 't');
  }

  private static boolean isAlphanumeric(byte value) {
    int lower = lowerCase(value);
    return (lower >= 'a' && lower <= 'z') || (value >= '0' && value <= '9');
  }
}
