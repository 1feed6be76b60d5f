package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.RunAutomaton;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The headers in which MCP 2026-07-28 repeats parts of the body. A gateway or a server may act on
 * them while Sluice judges the body, so the two must agree.
 */
public final class MirroredHeaders {
  private static final int HEADER_MISMATCH = -32_020;
  private static final int LONGEST_NUMBER = 32;
  private static final RunAutomaton NUMBER =
      new RunAutomaton(new RegExp("\\-?[0-9]+(\\.[0-9]+)?([eE][\\-+]?[0-9]+)?").toAutomaton());
  private static final String METHOD = "mcp-method";
  private static final String NAME = "mcp-name";
  private static final String PARAM = "mcp-param-";
  private static final String BASE64_START = "=?base64?";
  private static final String BASE64_END = "?=";

  private final Map<String, String> values = new LinkedHashMap<>();

  /** Comparable values, by the lower-case name after the prefix. */
  private final Map<String, String> parameters = new HashMap<>();

  public MirroredHeaders(Headers headers) {
    for (String name : headers.names()) {
      if (name.equals(METHOD)) {
        values.put(name, headers.text(name).strip());
      } else if (name.equals(NAME) || name.startsWith(PARAM)) {
        String value = unwrap(headers.text(name).strip());
        values.put(name, value);
        if (name.startsWith(PARAM)) {
          parameters.put(name.substring(PARAM.length()), comparable(value));
        }
      }
    }
  }

  public Set<String> names() {
    return values.keySet();
  }

  /** Their values, to be scanned. */
  public Payload asText() {
    return Payload.ofTexts(values.values(), Direction.REQUEST, 0);
  }

  /**
   * Why a header contradicts the body, if one does. Whether one is missing is the server's affair.
   */
  public @Nullable Cause mismatchWith(Payload payload) {
    for (Message message : values.isEmpty() ? List.<Message>of() : payload.messages()) {
      String method = message.method();
      String header = method == null ? null : contradicted(method, message.json().get("params"));
      if (header != null) {
        return new Cause(
                BlockReason.BAD_REQUEST, "the " + header + " header does not match the body")
            .withStatus(400)
            .withErrorCode(HEADER_MISMATCH);
      }
    }
    return null;
  }

  private @Nullable String contradicted(String method, @Nullable JsonValue params) {
    if (!values.getOrDefault(METHOD, method).equals(method)) {
      return "Mcp-Method";
    }
    if (params == null) {
      return null;
    }
    String name =
        params.getString(
            method.startsWith("tasks/")
                ? "taskId"
                : method.startsWith("resources/") ? "uri" : "name");
    if (name != null && !values.getOrDefault(NAME, name).equals(name)) {
      return "Mcp-Name";
    }
    JsonValue arguments = params.get("arguments");
    return arguments != null && !parameters.isEmpty() && contradicts(arguments)
        ? "Mcp-Param"
        : null;
  }

  // Only the tool's schema says which argument a header mirrors, and unknown headers must pass. So
  // a header is wrong when an argument has its name, and no argument has its value.
  private boolean contradicts(JsonValue arguments) {
    Set<String> wanted = new HashSet<>();
    Set<String> found = new HashSet<>();
    Set<String> mirrored = new HashSet<>(parameters.values());
    arguments.walk(
        argument -> {
          if (!argument.isKey() && !argument.isObject() && !argument.isArray()) {
            String header =
                parameters.get(requireNonNullElse(argument.key(), "").toLowerCase(Locale.ROOT));
            if (header != null) {
              wanted.add(header);
            }
            String value = comparable(argument.text());
            if (mirrored.contains(value)) {
              found.add(value);
            }
          }
          return true;
        });
    return !found.containsAll(wanted);
  }

  /** Numbers are compared by value, since 1.0 in a body is 1 in a header. */
  private static String comparable(String value) {
    boolean numeric = value.length() <= LONGEST_NUMBER && NUMBER.run(value);
    return numeric ? Double.toString(Double.parseDouble(value) + 0.0) : value;
  }

  private static String unwrap(String value) {
    int end = value.length() - BASE64_END.length();
    if (end < BASE64_START.length()
        || !value.startsWith(BASE64_START)
        || !value.endsWith(BASE64_END)) {
      return value;
    }
    try {
      return new String(
          Base64.getDecoder().decode(value.substring(BASE64_START.length(), end)), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return value;
    }
  }
}
