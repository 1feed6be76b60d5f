package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The headers in which MCP 2026-07-28 repeats parts of the body. A gateway or a server may act on
 * them while Sluice judges the body, so the two must agree.
 */
public final class MirroredHeaders {
  private static final int HEADER_MISMATCH = -32_020;
  private static final String METHOD = "mcp-method";
  private static final String NAME = "mcp-name";
  private static final String PARAM = "mcp-param-";
  private static final String BASE64_START = "=?base64?";
  private static final String BASE64_END = "?=";

  private final Map<String, String> values = new LinkedHashMap<>();

  public MirroredHeaders(Headers headers) {
    for (String name : headers.names()) {
      if (name.equals(METHOD)) {
        values.put(name, headers.text(name).strip());
      } else if (name.equals(NAME) || name.startsWith(PARAM)) {
        values.put(name, unwrap(headers.text(name).strip()));
      }
    }
  }

  public Set<String> names() {
    return values.keySet();
  }

  /** Their values, to be scanned. */
  public Payload asText() {
    return Payload.ofTexts(values.values(), Direction.REQUEST);
  }

  /**
   * Why a header contradicts the body, if one does. Whether one is missing is the server's affair.
   */
  public @Nullable Cause mismatchWith(Payload payload) {
    for (Map.Entry<String, String> header : values.entrySet()) {
      for (Message message : payload.messages()) {
        String method = message.method();
        if (method != null
            && contradicts(
                header.getKey(), header.getValue(), method, message.json().get("params"))) {
          String which =
              header.getKey().equals(METHOD)
                  ? "Mcp-Method"
                  : header.getKey().equals(NAME) ? "Mcp-Name" : "Mcp-Param";
          return new Cause(
                  BlockReason.BAD_REQUEST, "the " + which + " header does not match the body")
              .withStatus(400)
              .withErrorCode(HEADER_MISMATCH);
        }
      }
    }
    return null;
  }

  private static boolean contradicts(
      String header, String value, String method, @Nullable JsonValue params) {
    if (header.equals(METHOD)) {
      return !value.equals(method);
    }
    if (params == null) {
      return false;
    }
    if (header.equals(NAME)) {
      String key =
          method.startsWith("tasks/") ? "taskId" : method.startsWith("resources/") ? "uri" : "name";
      String name = params.getString(key);
      return name != null && !name.equals(value);
    }
    JsonValue arguments = params.get("arguments");
    return arguments != null
        && contradictsArguments(header.substring(PARAM.length()), value, arguments);
  }

  // Only the tool's schema says which argument a header mirrors, and unknown headers must pass. So
  // a header is wrong when an argument has its name, and no argument has its value.
  private static boolean contradictsArguments(String name, String value, JsonValue arguments) {
    boolean[] namedAndFound = new boolean[2];
    arguments.walk(
        argument -> {
          if (!argument.isKey() && !argument.isObject() && !argument.isArray()) {
            namedAndFound[0] |= name.equalsIgnoreCase(argument.key());
            namedAndFound[1] |= isSame(argument, value);
          }
          return true;
        });
    return namedAndFound[0] && !namedAndFound[1];
  }

  private static boolean isSame(JsonValue argument, String value) {
    try {
      return argument.text().equals(value)
          || (argument.isNumber()
              && Double.parseDouble(argument.raw()) == Double.parseDouble(value));
    } catch (NumberFormatException e) {
      return false;
    }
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
