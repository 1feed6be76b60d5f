package dev.sluice.shell;

import static dev.sluice.shell.Ascii.endsWord;
import static dev.sluice.shell.Ascii.isBase64;
import static dev.sluice.shell.Ascii.isLetter;
import static dev.sluice.shell.Ascii.isName;
import static dev.sluice.shell.Ascii.isPath;

/** Spots the marks of a disguise in one pass that allocates nothing and looks little ahead. */
final class Disguises {
  private static final int LOOK_AHEAD = 32;

  /** In a longer text, a backslash before n, r or t is taken for an escape. */
  private static final int COMMAND_LENGTH = 300;

  private static final boolean[] MARKS = new boolean[256];

  static {
    "'\"\\^`$%{/?*[=-".chars().forEach(mark -> MARKS[mark] = true);
  }

  private Disguises() {}

  static boolean mayBeIn(byte[] bytes, int from, int to) {
    // One bit for the last character of each name that was assigned to.
    long assigned = 0;
    for (int i = from; i < to; i++) {
      if (!MARKS[bytes[i] & 0xff]) {
        continue;
      }
      int before = i > from ? bytes[i - 1] & 0xff : 0;
      if (bytes[i] == '=') {
        assigned |= isName(before) ? 1L << (before & 63) : 0;
      } else if (isDisguise(bytes, from, to, i, before)
          || (assigned != 0 && usesVariable(bytes, to, i, assigned))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDisguise(byte[] bytes, int from, int to, int i, int before) {
    int after = at(bytes, to, i + 1);
    return switch (bytes[i]) {
      case '\'', '"' -> splitsWord(bytes, to, i, before);
      case '\\' -> escapesNeedlessly(bytes, from, to, i);
      case '^' -> isLetter(after) && (isLetter(before) || before == '-');
      case '`' ->
          (isLetter(before)
                  && (isLetter(after) || (after == '`' && isLetter(at(bytes, to, i + 2)))))
              || prints(bytes, to, i + 1);
      case '$' -> expandsToPlainText(bytes, to, i, before);
      case '{' -> endsWord(before) && isBraceList(bytes, to, i);
      case '/' -> isPathNoise(bytes, to, i, before);
      case '?', '*', '[' -> !(before == '/' && bytes[i] == '*') && isInRootedPath(bytes, from, i);
      case '-' -> before == ' ' && (after | ' ') == 'e' && precedesUtf16(bytes, to, i);
      default -> false;
    };
  }

  /** An apostrophe has no partner in its word, and a quotation has no letter next to it. */
  private static boolean splitsWord(byte[] bytes, int to, int i, int before) {
    int close = i + 1;
    while (close < i + LOOK_AHEAD && isPath(at(bytes, to, close))) {
      close++;
    }
    if (at(bytes, to, close) != bytes[i]) {
      return false;
    }
    int next = at(bytes, to, close + 1);
    return isLetter(before)
        || before == '/'
        || isLetter(next)
        || (close > i + 1 && Ascii.isQuote(next))
        || (next == '+' && Ascii.isQuote(at(bytes, to, close + 2)))
        || (before == 0 && next == ' ');
  }

  private static boolean escapesNeedlessly(byte[] bytes, int from, int to, int i) {
    int after = at(bytes, to, i + 1);
    if (to - from > COMMAND_LENGTH) {
      return isLetter(after)
          && "nrtux".indexOf(after) < 0
          && i > from
          && isLetter(bytes[i - 1])
          && !isInWindowsPath(bytes, from, i);
    }
    return (isLetter(after) || after == '/' || after == '\n') && !isInWindowsPath(bytes, from, i);
  }

  private static boolean isInWindowsPath(byte[] bytes, int from, int i) {
    for (int j = i; j > from && j > i - 4 * LOOK_AHEAD && bytes[j] != ' '; j--) {
      if (bytes[j] == '\\' && ":\\%.".indexOf(bytes[j - 1]) >= 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean expandsToPlainText(byte[] bytes, int to, int i, int before) {
    int after = at(bytes, to, i + 1);
    return startsWith(bytes, to, i + 1, "IFS")
        || startsWith(bytes, to, i + 1, "{IFS")
        || startsWith(bytes, to, i + 1, "{PATH:0:1}")
        || startsWith(bytes, to, i + 1, "{HOME:0:1}")
        || (after == '\'' && (isLetter(at(bytes, to, i + 2)) || at(bytes, to, i + 2) == '\\'))
        || (after == '(' && prints(bytes, to, i + 2))
        || (isLetter(before) && (isName(after) || "@*{(".indexOf(after) >= 0));
  }

  private static boolean prints(byte[] bytes, int to, int i) {
    return startsWith(bytes, to, i, "echo ")
        || startsWith(bytes, to, i, "printf ")
        || startsWith(bytes, to, i, "which ");
  }

  private static boolean usesVariable(byte[] bytes, int to, int i, long assigned) {
    if (bytes[i] != '$' && bytes[i] != '%') {
      return false;
    }
    int start = at(bytes, to, i + 1) == '{' ? i + 2 : i + 1;
    int end = start;
    while (end < start + LOOK_AHEAD && isName(at(bytes, to, end))) {
      end++;
    }
    return end > start
        && (assigned & (1L << (bytes[end - 1] & 63))) != 0
        && (bytes[i] == '$' || (isLetter(bytes[start]) && at(bytes, to, end) == '%'));
  }

  private static boolean isBraceList(byte[] bytes, int to, int i) {
    int end = i + 1;
    while (end < i + LOOK_AHEAD && isPath(at(bytes, to, end))) {
      end++;
    }
    return end > i + 2 && at(bytes, to, end) == ',' && isPath(at(bytes, to, end + 1));
  }

  private static boolean isPathNoise(byte[] bytes, int to, int i, int before) {
    return startsWith(bytes, to, i, "/./")
        || (isName(before) && startsWith(bytes, to, i, "/../"))
        || (isName(before) && at(bytes, to, i + 1) == '/' && isPath(at(bytes, to, i + 2)));
  }

  private static boolean isInRootedPath(byte[] bytes, int from, int i) {
    int start = i;
    while (start > from && start > i - LOOK_AHEAD && isPath(bytes[start - 1])) {
      start--;
    }
    return (bytes[start] == '/' || bytes[start] == '~')
        && (start == from || bytes[start - 1] != ':');
  }

  /**
   * ASCII in UTF-16 and then in base64 has an A as the fifth and the last of every eight
   * characters.
   */
  private static boolean precedesUtf16(byte[] bytes, int to, int i) {
    int start = i + 1;
    while (start < i + LOOK_AHEAD && isLetter(at(bytes, to, start))) {
      start++;
    }
    int flagEnd = start;
    while (start < flagEnd + LOOK_AHEAD && " \t'\"".indexOf(at(bytes, to, start)) >= 0) {
      start++;
    }
    return start > flagEnd
        && isBase64(at(bytes, to, start))
        && at(bytes, to, start + 4) == 'A'
        && at(bytes, to, start + 7) == 'A';
  }

  private static boolean startsWith(byte[] bytes, int to, int start, String prefix) {
    for (int i = 0; i < prefix.length(); i++) {
      if (at(bytes, to, start + i) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int at(byte[] bytes, int to, int index) {
    return index < to ? bytes[index] & 0xff : 0;
  }
}
