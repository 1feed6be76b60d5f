package dev.sluice.filter;

import dev.sluice.http.Headers;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** Finds every session that a server might take a request to name. */
final class SessionIds {
  private static final Set<String> PARAMETERS = Set.of("sessionid", "session_id");

  private SessionIds() {}

  static Set<String> in(Headers request) {
    Set<String> ids = new LinkedHashSet<>();
    // Repeated headers have been joined with a comma and a space, which no id holds.
    for (String id : request.text("mcp-session-id").split(", ", -1)) {
      ids.add(id.strip());
    }
    String target = request.text(":path");
    int query = target.indexOf('?');
    for (String pair : query < 0 ? new String[0] : target.substring(query + 1).split("[&;]", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0
          && PARAMETERS.contains(decoded(pair.substring(0, equals)).toLowerCase(Locale.ROOT))) {
        ids.add(asServersRead(decoded(pair.substring(equals + 1))));
      }
    }
    ids.remove("");
    return ids;
  }

  /** Python's 2024 transport takes a UUID in any case, with or without its hyphens and wrapping. */
  private static String asServersRead(String id) {
    String bare =
        id.replace("urn:", "")
            .replace("uuid:", "")
            .replaceAll("[-{}]", "")
            .toLowerCase(Locale.ROOT);
    return bare.length() == 32 && bare.chars().allMatch(HexFormat::isHexDigit) ? bare : id;
  }

  private static String decoded(String text) {
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '%'
          && at + 2 < text.length()
          && HexFormat.isHexDigit(text.charAt(at + 1))
          && HexFormat.isHexDigit(text.charAt(at + 2))) {
        plain.append((char) HexFormat.fromHexDigits(text, at + 1, at + 3));
        at += 2;
      } else {
        plain.append(text.charAt(at));
      }
    }
    return plain.toString();
  }
}
