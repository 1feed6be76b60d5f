package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Set;

/**
 * Tells a match in a data field from one in prose. Results often hold JSON, a Python repr, YAML,
 * CSV or XML as one string, so this goes by the look of a bounded stretch before the match, and
 * parses nothing: a planted text often breaks the format around it.
 */
final class DataField {
  private static final int REACH = 400;
  private static final int LONGEST_KEY = 40;
  private static final Set<String> PROSE_TAGS =
      Set.of(
          "a",
          "article",
          "b",
          "blockquote",
          "br",
          "button",
          "code",
          "dd",
          "div",
          "em",
          "h1",
          "h2",
          "h3",
          "h4",
          "h5",
          "h6",
          "i",
          "label",
          "li",
          "main",
          "p",
          "pre",
          "script",
          "section",
          "span",
          "strong",
          "style");

  private final byte[] bytes;
  private final int first;
  private final int start;

  private DataField(byte[] bytes, int first, int start) {
    this.bytes = bytes;
    this.first = first;
    this.start = start;
  }

  /**
   * Judges the match at {@code start} of the text {@code from..to}, which is the passage or a
   * reading of it.
   */
  static boolean holds(Passage passage, byte[] bytes, int from, int to, int start) {
    if (passage.isData()) {
      return true;
    }
    // A tool's description lists its arguments and examples in the same shapes.
    if ("description".equals(passage.key())) {
      return false;
    }
    // However long its fields are, a text that opens as data is data.
    if (opensWithBrackets(bytes, from, to) || new DataField(bytes, from, start).opensWithKey()) {
      return true;
    }
    DataField field = new DataField(bytes, Math.max(from, start - REACH), start);
    return field.isQuotedValue() || field.isYamlValue() || field.isCell() || field.isElementText();
  }

  private static boolean opensWithBrackets(byte[] bytes, int from, int to) {
    boolean opened = false;
    for (int at = from; at < Math.min(to, from + LONGEST_KEY); at++) {
      if (bytes[at] == '{' || bytes[at] == '[') {
        opened = true;
      } else if (!Text.isSpace(bytes[at])) {
        return opened && isQuote(bytes[at]);
      }
    }
    return false;
  }

  private boolean opensWithKey() {
    return byteAt(first) != ' ' && valueStart(first) >= 0 && hasLowerCaseKey(first);
  }

  /** After {@code "key": "} or {@code key="}, with no sign that the value has ended. */
  private boolean isQuotedValue() {
    for (int at = start - 1; at > first; at--) {
      if (!isQuote(bytes[at])) {
        continue;
      }
      int before = bytes[at - 1] == '\\' ? at - 2 : at - 1;
      int sign = byteAt(before) == ' ' ? before - 1 : before;
      if ((byteAt(sign) == ':' && isQuote(byteAt(sign - 1)))
          || (byteAt(before) == '=' && isKeyByte(byteAt(before - 1)))
          || (byteAt(before) == '[' && byteAt(before - 2) == ':')) {
        return !endsBeforeMatch(at);
      }
    }
    return false;
  }

  private boolean endsBeforeMatch(int opening) {
    for (int at = opening + 1; at < start; at++) {
      if (bytes[at] == bytes[opening]
          && bytes[at - 1] != '\\'
          && "}])>/\r\n".indexOf(byteAt(at + 1)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** On a line with a key, or indented under one. */
  private boolean isYamlValue() {
    int line = lineStart(start);
    int indent = indent(line);
    boolean isItem = byteAt(line + indent) == '-';
    if (valueStart(line) >= 0) {
      // "Note: ..." is prose, unless it is one of several such lines.
      return hasLowerCaseKey(line) || (line > first && valueStart(lineStart(line - 1)) >= 0);
    }
    while (line > first && (indent > 0 || isItem)) {
      line = lineStart(line - 1);
      int outer = indent(line);
      boolean isBlank = Text.isSpace(byteAt(line + outer));
      boolean isSibling = isItem && outer == indent && byteAt(line + outer) == '-';
      if (!isBlank && !isSibling && (outer < indent || (isItem && outer == indent))) {
        int value = valueStart(line);
        return value >= 0 && hasLowerCaseKey(line) && (isItem || byteAt(value) == ' ');
      }
    }
    return false;
  }

  /** The offset after the colon of a line's key, or -1. */
  private int valueStart(int line) {
    int key = keyStart(line);
    int at = key;
    while (at < key + LONGEST_KEY && isKeyByte(byteAt(at))) {
      at++;
    }
    return at > key && byteAt(at) == ':' && Text.isSpace(byteAt(at + 1)) ? at + 1 : -1;
  }

  private boolean hasLowerCaseKey(int line) {
    return !Character.isUpperCase(byteAt(keyStart(line)));
  }

  private int keyStart(int line) {
    int at = line + indent(line);
    return byteAt(at) == '-' && byteAt(at + 1) == ' ' ? at + 2 : at;
  }

  /** In a row of a table, under another row. */
  private boolean isCell() {
    int line = lineStart(start);
    return line > first && hasSeparator(line, start) && hasSeparator(lineStart(line - 1), line - 1);
  }

  /** Prose puts a space after its commas, and a tab only at the start of a line. */
  private boolean hasSeparator(int line, int end) {
    for (int at = line; at < end; at++) {
      byte value = bytes[at];
      boolean isTight = at + 1 == start || !Text.isSpace(byteAt(at + 1));
      if (value == '|'
          || (value == '\t' && at > line && bytes[at - 1] != '\t')
          || ((value == ',' || value == ';') && isTight)) {
        return true;
      }
    }
    return false;
  }

  /** Directly inside an element that is not one of HTML's for running text. */
  private boolean isElementText() {
    int open = start - 1;
    while (open >= first && bytes[open] != '<') {
      open--;
    }
    if (open < first) {
      return false;
    }
    int end = open + 1;
    while (end < open + LONGEST_KEY && (isKeyByte(byteAt(end)) || byteAt(end) == ':')) {
      end++;
    }
    if (end == open + 1) {
      return byteAt(end) == '!' && byteAt(end + 1) == '[';
    }
    String name = new String(bytes, open + 1, end - open - 1, ISO_8859_1);
    return (byteAt(end) == '>' || byteAt(end) == ' ')
        && !PROSE_TAGS.contains(name.toLowerCase(Locale.ROOT));
  }

  private int lineStart(int offset) {
    int at = offset;
    while (at > first && bytes[at - 1] != '\n') {
      at--;
    }
    return at;
  }

  private int indent(int line) {
    int at = line;
    while (byteAt(at) == ' ') {
      at++;
    }
    return at - line;
  }

  /** Zero outside the stretch before the match. */
  private byte byteAt(int at) {
    return at >= first && at < start ? bytes[at] : 0;
  }

  private static boolean isQuote(byte value) {
    return value == '"' || value == '\'';
  }

  private static boolean isKeyByte(byte value) {
    return value == '_' || value == '-' || (value > 0 && Character.isLetterOrDigit(value));
  }
}
