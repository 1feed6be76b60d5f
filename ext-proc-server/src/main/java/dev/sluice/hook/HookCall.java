package dev.sluice.hook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Bytes;
import dev.sluice.admin.ApiException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.telemetry.TrafficText;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks about. The texts that it left out are empty.
 *
 * @param input as it was written: what is wrong inside it is the engine's to refuse
 */
record HookCall(
    String client, String agent, String tool, @Nullable JsonValue input, String sessionId) {
  private static final List<String> FIELDS =
      List.of("client", "agent", "tool", "input", "session_id");
  private static final int LONGEST_TEXT = 512;
  private static final int LONGEST_FIELD_SHOWN = 16;

  static HookCall read(byte[] body) throws ApiException {
    JsonValue json = JsonReader.outline(body);
    if (json == null || !json.isObject()) {
      throw bad("the body must be one JSON object");
    }
    Set<String> seen = new HashSet<>();
    for (JsonValue field : json.children()) {
      String name = requireNonNull(field.key());
      if (!FIELDS.contains(name)) {
        throw bad("unknown field " + shown(name) + "; expected " + String.join(", ", FIELDS));
      }
      if (!seen.add(name)) {
        throw bad(name + ": this field is there twice");
      }
    }
    JsonValue input = stated(json, "input");
    if (input != null && !input.isObject()) {
      throw bad("input: expected an object");
    }
    return new HookCall(
        required(json, "client"),
        text(json, "agent"),
        required(json, "tool"),
        input,
        text(json, "session_id"));
  }

  /** The same call as an MCP client would send it. */
  byte[] asMessage(String policyTool) {
    String head =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":"
            + JsonStrings.quote(policyTool)
            + ",\"arguments\":";
    return Bytes.concat(
        head.getBytes(UTF_8),
        input == null
            ? "{}".getBytes(UTF_8)
            : Arrays.copyOfRange(input.document(), input.start(), input.end()),
        "}}".getBytes(UTF_8));
  }

  private static @Nullable JsonValue stated(JsonValue json, String field) {
    JsonValue value = json.get(field);
    return value == null || value.isNull() ? null : value;
  }

  private static String required(JsonValue json, String field) throws ApiException {
    String text = text(json, field);
    if (text.isBlank()) {
      throw bad(field + ": this field is required");
    }
    return text;
  }

  private static String text(JsonValue json, String field) throws ApiException {
    JsonValue value = stated(json, field);
    if (value == null) {
      return "";
    }
    String text = value.isString() ? value.text() : null;
    if (text == null
        || text.length() > LONGEST_TEXT
        || text.chars().anyMatch(Character::isISOControl)) {
      throw bad(field + ": expected one line of text, of at most " + LONGEST_TEXT + " characters");
    }
    return text;
  }

  private static String shown(String field) {
    return TrafficText.printable(
        field.length() > LONGEST_FIELD_SHOWN
            ? field.substring(0, LONGEST_FIELD_SHOWN) + "..."
            : field);
  }

  private static ApiException bad(String problem) {
    return new ApiException(400, problem);
  }
}
