package dev.sluice.view;

/** Classes of ASCII bytes. Any other value belongs to none. */
final class Ascii {
  private static final boolean[] ALPHANUMERIC = new boolean[256];
  private static final boolean[] TOKEN = new boolean[256];

  static {
    for (int value = 0; value < 128; value++) {
      ALPHANUMERIC[value] = isLetter(value) || isDigit(value);
      TOKEN[value] = ALPHANUMERIC[value] || "+/_-".indexOf(value) >= 0;
    }
  }

  private Ascii() {}

  static boolean isLetter(int value) {
    return isLower(value | 0x20);
  }

  static boolean isLower(int value) {
    return value >= 'a' && value <= 'z';
  }

  static boolean isDigit(int value) {
    return value >= '0' && value <= '9';
  }

  static boolean isAlphanumeric(int value) {
    return value < 128 && ALPHANUMERIC[value & 0xff];
  }

  /** Whether credentials and both kinds of base64 are made of it. */
  static boolean isToken(int value) {
    return value < 128 && TOKEN[value & 0xff];
  }

  static int tokenEnd(byte[] bytes, int start, int to) {
    int at = start;
    while (at < to && TOKEN[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }

  static boolean isSpace(int value) {
    return value == ' ' || (value >= '\t' && value <= '\r');
  }

  /** The value of a digit, or -1. */
  static int digit(int value, int radix) {
    return value < 0 || value >= 128 ? -1 : Character.digit(value, radix);
  }

  static boolean startsWith(byte[] bytes, int at, int to, String prefix) {
    if (to - at < prefix.length()) {
      return false;
    }
    for (int i = 0; i < prefix.length(); i++) {
      if (bytes[at + i] != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
