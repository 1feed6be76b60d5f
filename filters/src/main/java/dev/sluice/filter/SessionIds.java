package dev.sluice.filter;

import dev.sluice.address.Percent;
import dev.sluice.http.Headers;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds every session that a server might take a request to name. */
final class SessionIds {
  private static final Set<String> PARAMETERS = Set.of("sessionid", "session_id");
  private static final Pattern JOINT = Pattern.compile(", ");
  private static final int UUID_DIGITS = 32;

  private SessionIds() {}

  static Set<String> in(Headers request) {
    Set<String> ids = new LinkedHashSet<>();
    for (String name : request.names()) {
      // To many servers an underscore is a dash.
      if (name.replace('_', '-').equals("mcp-session-id")) {
        // Repeated headers have been joined with a comma and a space, which no id holds.
        for (String id : JOINT.split(request.text(name), -1)) {
          ids.add(id.strip());
        }
      }
    }
    String target = request.text(":path");
    int query = target.indexOf('?');
    for (String pair : query < 0 ? new String[0] : target.substring(query + 1).split("[&;]", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0 && namesSession(Percent.decode(pair.substring(0, equals)))) {
        ids.add(asServersRead(Percent.decode(pair.substring(equals + 1))));
      }
    }
    ids.remove("");
    return ids;
  }

  /** Express reads {@code sessionId[]} and {@code [sessionId]} as {@code sessionId}. */
  private static boolean namesSession(String parameter) {
    for (String part : parameter.toLowerCase(Locale.ROOT).split("[\\[\\]]", -1)) {
      if (!part.isEmpty()) {
        return PARAMETERS.contains(part);
      }
    }
    return false;
  }

  /**
   * Python's 2024 transport takes a UUID in any case, with or without its hyphens and wrapping, and
   * reads what is left as any 32 characters that make a hexadecimal number.
   */
  private static String asServersRead(String id) {
    String bare =
        id.replace("urn:", "")
            .replace("uuid:", "")
            .replaceAll("[-{}]", "")
            .toLowerCase(Locale.ROOT);
    String digits = bare.replaceAll("[ +_]", "").replaceFirst("^0x", "");
    return bare.length() == UUID_DIGITS && digits.chars().allMatch(HexFormat::isHexDigit)
        ? "0".repeat(UUID_DIGITS - digits.length()) + digits
        : id;
  }

  /** MCP allows only ASCII in an id. Beyond it, there is no telling which one a server reads. */
  static boolean isPlain(String id) {
    return id.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
  }
}
