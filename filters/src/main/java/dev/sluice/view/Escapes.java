package dev.sluice.view;

/**
 * Percent, HTML and backslash escapes. An escape that was itself escaped in the same way, as in a
 * URL in a URL or JSON in JSON, is undone at once, so such nesting uses up no depth.
 */
final class Escapes implements Disguise {
  private static final String SHORT_FORMS = "nrtbf\"'/ ";
  private static final String MEANINGS = "\n\r\t\b\f\"'/ ";

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    return switch (bytes[at]) {
      case '%' -> percent(bytes, at, to, edits);
      case '&' -> Entities.undo(bytes, at, to, edits);
      case '+' -> plusSigns(bytes, at, to, edits);
      default -> backslash(bytes, at, to, edits);
    };
  }

  /** A query string's spaces, told from those in base64 and sums by the words between them. */
  private static int plusSigns(byte[] bytes, int start, int to, Edits edits) {
    int words = 0;
    int end = start;
    while (end + 1 < to && bytes[end] == '+' && Ascii.isLetter(bytes[end + 1])) {
      end += 2;
      int second = end;
      while (end < to && Ascii.isLower(bytes[end])) {
        end++;
      }
      words += end > second ? 1 : 0;
    }
    if (words < 2 || (end < to && Ascii.isAlphanumeric(bytes[end]))) {
      return end;
    }
    for (int at = start; at < end; at++) {
      if (bytes[at] == '+') {
        edits.replace(at, at + 1, ' ', Via.PERCENT);
      }
    }
    return end;
  }

  private static int percent(byte[] bytes, int start, int to, Edits edits) {
    int at = start + 1;
    while (Ascii.startsWith(bytes, at, to, "25") && number(bytes, at + 2, to, 2, 16) >= 0) {
      at += 2;
    }
    int value = number(bytes, at, to, 2, 16);
    if (value >= 0) {
      edits.put(start, at + 2, value, 1, Via.PERCENT);
      return at + 2;
    }
    return at < to && bytes[at] == 'u'
        ? character(start, at + 5, number(bytes, at + 1, to, 4, 16), Via.PERCENT, edits)
        : at;
  }

  private static int backslash(byte[] bytes, int start, int to, Edits edits) {
    int at = start;
    while (at < to && bytes[at] == '\\') {
      at++;
    }
    if (at == to) {
      return to;
    }
    return switch (bytes[at]) {
      case 'u' -> unicode(bytes, start, at + 1, to, edits);
      case 'U' -> character(start, at + 9, number(bytes, at + 1, to, 8, 16), edits, at);
      case 'x' -> oneByte(start, at + 3, number(bytes, at + 1, to, 2, 16), edits, at);
      case '0', '1', '2', '3' -> oneByte(start, at + 3, number(bytes, at, to, 3, 8), edits, at);
      case '\r', '\n' -> continuation(bytes, start, at, to, edits);
      default -> shortForm(bytes[at], start, at, edits);
    };
  }

  private static int unicode(byte[] bytes, int start, int at, int to, Edits edits) {
    if (at < to && bytes[at] == '{') {
      int digits = 0;
      while (digits < 7 && at + 1 + digits < to && bytes[at + 1 + digits] != '}') {
        digits++;
      }
      int value = digits == 0 || at + 1 + digits == to ? -1 : number(bytes, at + 1, to, digits, 16);
      return character(start, at + digits + 2, digits < 7 ? value : -1, edits, at);
    }
    int value = number(bytes, at, to, 4, 16);
    int end = at + 4;
    if (value >= 0 && Character.isHighSurrogate((char) value)) {
      int next = end;
      while (next < to && bytes[next] == '\\' && next - end < at - start) {
        next++;
      }
      int low = next < to && bytes[next] == 'u' ? number(bytes, next + 1, to, 4, 16) : -1;
      if (low >= 0 && Character.isLowSurrogate((char) low)) {
        value = Character.toCodePoint((char) value, (char) low);
        end = next + 5;
      }
    }
    return character(start, end, value, edits, at);
  }

  private static int continuation(byte[] bytes, int start, int at, int to, Edits edits) {
    int end = at + (Ascii.startsWith(bytes, at, to, "\r\n") ? 2 : 1);
    while (end < to && (bytes[end] == ' ' || bytes[end] == '\t')) {
      end++;
    }
    edits.remove(start, end, Via.BACKSLASH);
    return end;
  }

  /** Rules allow for one level of quotes and line ends, which most nested JSON is full of. */
  private static int shortForm(byte letter, int start, int at, Edits edits) {
    int form = SHORT_FORMS.indexOf(letter);
    if (form < 0) {
      return at;
    }
    if (!edits.isSurvey() || at - start > 1 || letter == '/') {
      edits.replace(start, at + 1, MEANINGS.charAt(form), Via.BACKSLASH);
    }
    return at + 1;
  }

  private static int oneByte(int start, int end, int value, Edits edits, int otherwise) {
    if (value < 0) {
      return otherwise;
    }
    edits.put(start, end, value, 1, Via.BACKSLASH);
    return end;
  }

  private static int character(int start, int end, int value, Edits edits, int otherwise) {
    return Math.max(otherwise, character(start, end, value, Via.BACKSLASH, edits));
  }

  private static int character(int start, int end, int value, Via via, Edits edits) {
    if (!Character.isValidCodePoint(value)) {
      return start + 1;
    }
    edits.replace(start, end, value, via);
    return end;
  }

  /** The value of so many digits, or a negative number. */
  private static int number(byte[] bytes, int at, int to, int digits, int radix) {
    if (to - at < digits) {
      return -1;
    }
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = Ascii.digit(bytes[at + i], radix);
      if (digit < 0) {
        return -1;
      }
      value = value * radix + digit;
    }
    return value;
  }
}
