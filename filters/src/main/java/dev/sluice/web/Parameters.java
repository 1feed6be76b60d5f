package dev.sluice.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A header of the form {@code value; name=token; name="text"}. */
record Parameters(String header) {
  /** What stands before the parameters, in lower case. */
  String value() {
    int end = 0;
    while (end < header.length() && header.charAt(end) != ';' && header.charAt(end) != ',') {
      end++;
    }
    return header.substring(0, end).strip().toLowerCase(Locale.ROOT);
  }

  /** The first value of a parameter, or the empty string. */
  String first(String name) {
    return all(name).stream().findFirst().orElse("");
  }

  /** Each value of a parameter, since readers disagree on which of several counts. */
  List<String> all(String name) {
    List<String> values = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    boolean quoted = false;
    int at = 0;
    while (at < header.length()) {
      char c = header.charAt(at++);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted && c == '\\' && at < header.length()) {
        piece.append(header.charAt(at++));
      } else if (!quoted && (c == ';' || c == ',')) {
        take(piece, name, values);
      } else {
        piece.append(c);
      }
    }
    take(piece, name, values);
    return values;
  }

  private static void take(StringBuilder piece, String name, List<String> values) {
    int equals = piece.indexOf("=");
    if (equals > 0 && piece.substring(0, equals).strip().equalsIgnoreCase(name)) {
      values.add(piece.substring(equals + 1).strip());
    }
    piece.setLength(0);
  }
}
