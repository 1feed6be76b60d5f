package dev.sluice.shell;

import static dev.sluice.shell.Ascii.at;

/** The backslash escapes of printf and of Bash's dollar quotes. */
final class Escapes {
  private Escapes() {}

  static String undo(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      char next = text.charAt(i++);
      int kind = at(text, i);
      if (next != '\\' || kind == 0) {
        out.append(next);
      } else if (kind == 'x' || kind == 'u') {
        i = appendCode(text, i + 1, kind == 'x' ? 2 : 4, 16, out);
      } else if (kind >= '0' && kind <= '7') {
        i = appendCode(text, i, 3, 8, out);
      } else {
        out.append(kind == 'n' ? '\n' : kind == 't' ? '\t' : (char) kind);
        i++;
      }
    }
    return out.toString();
  }

  private static int appendCode(String text, int start, int digits, int radix, StringBuilder out) {
    int code = 0;
    int end = start;
    while (end < start + digits && Character.digit(at(text, end), radix) >= 0) {
      code = code * radix + Character.digit(at(text, end++), radix);
    }
    out.append(code > 0 && code < 0x80 ? (char) code : '_');
    return end;
  }
}
