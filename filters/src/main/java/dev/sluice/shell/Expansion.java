package dev.sluice.shell;

import static dev.sluice.shell.Ascii.at;
import static dev.sluice.shell.Ascii.endsWord;
import static dev.sluice.shell.Ascii.isLetter;
import static dev.sluice.shell.Ascii.isName;
import static dev.sluice.shell.Ascii.isQuote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Removes quoting, and expands whatever has a value that the text itself gives. It is no parser:
 * the dialect is unknown, and the text need not be a command at all. Not thread-safe.
 */
final class Expansion {
  /** The most that is read in search of the end of one construct. */
  private static final int REACH = 512;

  private static final int MAX_DEPTH = 4;
  private static final int MAX_VARIABLES = 256;

  private final Map<String, String> variables = new HashMap<>();

  /** What is left for variables to add to the text. */
  private long growth;

  /** What is left for looking ahead, which keeps text full of unclosed constructs cheap. */
  private long lookAhead;

  private int depth;

  private Expansion(int length) {
    growth = 2L * length + REACH;
    lookAhead = 16L * length + REACH;
  }

  static String of(String text) {
    return new Expansion(text.length()).expand(text);
  }

  private String expand(String text) {
    if (depth == MAX_DEPTH) {
      return text;
    }
    depth++;
    StringBuilder out = new StringBuilder(text.length());
    boolean inWindowsPath = false;
    int i = 0;
    while (i < text.length()) {
      char next = text.charAt(i);
      inWindowsPath =
          !endsWord(next)
              && (inWindowsPath || (next == '\\' && ":%.".indexOf(at(text, i - 1)) >= 0));
      int end =
          switch (next) {
            case '\'', '"' ->
                text.startsWith("+", i + 1) && isQuote(at(text, i + 2)) ? i + 3 : i + 1;
            case '^' -> i + 1;
            case '\\' -> inWindowsPath ? i : backslash(text, i);
            case '`' -> backtick(text, i, out);
            case '$' -> dollar(text, i, out);
            case '%' -> percent(text, i, out);
            case '{' -> braceList(text, i, out);
            case '=' -> assignment(text, i, out);
            default -> i;
          };
      // Each construct says where it ends; one that ends where it began is plain text.
      if (end == i) {
        out.append(next);
      }
      i = Math.max(end, i + 1);
    }
    depth--;
    return out.toString();
  }

  private static int backslash(String text, int i) {
    return at(text, i + 1) == '\n' ? i + 2 : i + 1;
  }

  private int backtick(String text, int i, StringBuilder out) {
    if (at(text, i + 1) == '`') {
      return i + 2;
    }
    int end = substitution(text, i + 1, '`', out);
    if (end >= 0) {
      return end;
    }
    return isLetter(at(text, i - 1)) && Ascii.isPath(at(text, i + 1)) ? i + 1 : i;
  }

  private int dollar(String text, int i, StringBuilder out) {
    int kind = at(text, i + 1);
    if (kind == '(') {
      return at(text, i + 2) == ')' ? i + 3 : Math.max(i, substitution(text, i + 2, ')', out));
    }
    if (kind == '\'' || kind == '{') {
      int close = closing(text, i + 2, kind == '{' ? '}' : '\'');
      if (close < 0) {
        return i;
      }
      String inner = text.substring(i + 2, close);
      if (kind == '\'') {
        out.append(Escapes.undo(inner));
        return close + 1;
      }
      return variable(inner, isLetter(at(text, i - 1)), out) ? close + 1 : i;
    }
    if (kind == '@' || kind == '*' || Ascii.isDigit(kind)) {
      // A one-line command has no parameters. Dropping one elsewhere would turn $1/ into /.
      return isLetter(at(text, i - 1)) || text.startsWith("IFS", i - 3) || at(text, i - 1) == '}'
          ? i + 2
          : i;
    }
    int end = nameEnd(text, i + 1);
    return at(text, end) != '='
            && variable(text.substring(i + 1, end), isLetter(at(text, i - 1)), out)
        ? end
        : i;
  }

  private int percent(String text, int i, StringBuilder out) {
    int end = nameEnd(text, i + 1);
    return at(text, end) == '%' && variable(text.substring(i + 1, end), false, out) ? end + 1 : i;
  }

  /** Appends the value, if it is known. A short unset name inside a word is there to split it. */
  private boolean variable(String name, boolean inWord, StringBuilder out) {
    String value = variables.get(name);
    if (name.startsWith("IFS") && !isName(at(name, 3))) {
      value = " ";
    } else if (name.equals("PATH:0:1") || name.equals("HOME:0:1")) {
      value = "/";
    } else if (value == null && inWord && !name.isEmpty() && name.length() <= 2) {
      value = "";
    }
    if (value == null || value.length() > growth) {
      return false;
    }
    growth -= Math.max(0, value.length() - name.length());
    out.append(value);
    return true;
  }

  /** Appends what a command prints, if that is plain from its words. Returns its end, or -1. */
  private int substitution(String text, int start, char closer, StringBuilder out) {
    for (String printer :
        List.of("echo -e ", "echo -n ", "echo ", "printf %s ", "printf ", "which ")) {
      if (text.startsWith(printer, start)) {
        int close = closing(text, start, closer);
        if (close < 0) {
          return -1;
        }
        String words = text.substring(start + printer.length(), close);
        if (words.contains("|")) {
          return -1;
        }
        out.append(expand(Escapes.undo(words)));
        return close + 1;
      }
    }
    return -1;
  }

  private int braceList(String text, int i, StringBuilder out) {
    int close = endsWord(at(text, i - 1)) ? closing(text, i + 1, '}') : -1;
    if (close < 0) {
      return i;
    }
    String list = text.substring(i + 1, close);
    if (!list.contains(",") || list.contains(" ")) {
      return i;
    }
    out.append(expand(list.replace(',', ' ')));
    return close + 1;
  }

  private int assignment(String text, int i, StringBuilder out) {
    int start = i;
    while (isName(at(text, start - 1))) {
      start--;
    }
    if (start == i || depth > 1 || at(text, start - 1) == '-') {
      return i;
    }
    String name = text.substring(start, i);
    variables.remove(name);
    int end = valueEnd(text, i + 1);
    if (end < 0 || variables.size() == MAX_VARIABLES) {
      return i;
    }
    String value = expand(text.substring(i + 1, end));
    // An empty value is usually a default that a later line replaces.
    if (!value.isEmpty() || name.length() <= 2) {
      variables.put(name, value);
    }
    out.append('=').append(value);
    return end;
  }

  /** The end of the word at {@code start}, or -1 if it is long or a program supplies it. */
  private int valueEnd(String text, int start) {
    int quote = 0;
    for (int i = start; i < start + REACH && lookAhead-- > 0; i++) {
      int next = at(text, i);
      if (next == '(' || next == '`') {
        return -1;
      }
      if (i == text.length() || (quote == 0 && endsWord(next))) {
        return i;
      }
      if (isQuote(next) && (quote == 0 || quote == next)) {
        quote = quote == 0 ? next : 0;
      }
    }
    return -1;
  }

  private int closing(String text, int start, char closer) {
    int open = 0;
    for (int i = start; i < Math.min(text.length(), start + REACH) && lookAhead-- > 0; i++) {
      char next = text.charAt(i);
      if (next == closer && open-- == 0) {
        return i;
      }
      open += closer == ')' && next == '(' ? 1 : 0;
    }
    return -1;
  }

  private static int nameEnd(String text, int start) {
    int end = start;
    while (isName(at(text, end))) {
      end++;
    }
    return end;
  }
}
