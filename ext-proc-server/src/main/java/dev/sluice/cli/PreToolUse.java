package dev.sluice.cli;

import static dev.sluice.json.JsonStrings.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Claude Code's hook format, to and from that of {@code /hook}. It splices text, which keeps the
 * input as it was written, and spares each tool call the start of Jackson's mapper.
 */
final class PreToolUse {
  private static final String EVENT = "PreToolUse";
  private static final int DEEPEST = 5000;

  private PreToolUse() {}

  /** Claude Code adds fields with its releases, so the unknown ones are passed over. */
  static String call(byte[] input, String client, String agent) {
    JsonValue event;
    try {
      event = JsonReader.read(input, DEEPEST);
    } catch (JsonException e) {
      throw new IllegalArgumentException("the input is not a hook's JSON: " + e.getMessage(), e);
    }
    if (event.get("hook_event_name") != null && !EVENT.equals(event.getString("hook_event_name"))) {
      throw new IllegalArgumentException("hook_event_name: expected " + EVENT);
    }
    String tool = event.getString("tool_name");
    if (tool == null) {
      throw new IllegalArgumentException("tool_name: expected a tool's name");
    }
    JsonValue arguments = event.get("tool_input");
    if (arguments == null || !arguments.isObject()) {
      throw new IllegalArgumentException("tool_input: expected an object");
    }
    return "{\"client\":%s,\"agent\":%s,\"tool\":%s,\"session_id\":%s,\"input\":%s}"
        .formatted(
            quote(client), quote(agent), quote(tool), quoted(event, "session_id"), arguments.raw());
  }

  /** Never says "allow", which would skip the prompts that the user's own settings ask for. */
  static String output(String body) throws IOException {
    JsonValue answer = JsonReader.outline(body.getBytes(UTF_8));
    JsonValue allowed = answer == null ? null : answer.get("allowed");
    if (answer == null || allowed == null) {
      throw new IOException("the answer is not that of Sluice's hook");
    }
    String decision = answer.getString("decision");
    String message = quoted(answer, "message");
    if (allowed.raw().equals("true")) {
      return "warn".equals(decision) ? "{\"systemMessage\":" + message + "}\n" : "";
    }
    return refusal(message, "redact".equals(decision) ? answer.get("input") : null);
  }

  private static String refusal(String message, @Nullable JsonValue instead) {
    return """
        {"hookSpecificOutput":{"hookEventName":"%s","permissionDecision":"%s","permissionDecisionReason":%s%s}}
        """
        .formatted(
            EVENT,
            instead == null ? "deny" : "ask",
            message,
            instead == null ? "" : ",\"updatedInput\":" + instead.raw());
  }

  private static String quoted(JsonValue object, String key) {
    return quote(requireNonNullElse(object.getString(key), ""));
  }
}
