package dev.sluice.shell;

/** The classes of character that shells tell apart. */
final class Ascii {
  private Ascii() {}

  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isName(int c) {
    return isLetter(c) || isDigit(c) || c == '_';
  }

  static boolean isPath(int c) {
    return isName(c) || c == '/' || c == '.' || c == '-' || c == '~';
  }

  static boolean isBase64(int c) {
    return isLetter(c) || isDigit(c) || c == '+' || c == '/';
  }

  static boolean isQuote(int c) {
    return c == '\'' || c == '"';
  }

  /** Zero stands for the edge of the text. */
  static boolean endsWord(int c) {
    return c <= ' ' || c == ';' || c == '&' || c == '|' || c == '(' || c == ')';
  }

  static int at(String text, int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : 0;
  }
}
