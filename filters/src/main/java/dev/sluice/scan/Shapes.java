package dev.sluice.scan;

/** Layouts of fixed length, in which 9 is a digit, A a capital, ? either, and H a hex digit. */
final class Shapes {
  private Shapes() {}

  static boolean fits(String text, String shape) {
    if (text.length() != shape.length()) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      char actual = text.charAt(i);
      boolean fits =
          switch (shape.charAt(i)) {
            case '9' -> Alphabet.DIGITS.has(actual);
            case 'H' -> Alphabet.HEX.has(actual);
            case 'A' -> Alphabet.UPPER.has(actual);
            case '?' -> Alphabet.CAPITALS_AND_DIGITS.has(actual);
            default -> actual == shape.charAt(i);
          };
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
