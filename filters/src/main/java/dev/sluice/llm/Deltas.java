package dev.sluice.llm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of text in one event that a client appends to earlier ones, told by the event's shape.
 * Every shape is tried on every event, so that a server cannot hide one behind another.
 */
public final class Deltas {
  private static final int LONGEST_ID = 128;

  /** What a lane holds. In lower case, it is the key under which the filters see it. */
  public enum Kind {
    TEXT,
    REASONING,
    ARGUMENTS
  }

  /**
   * One piece.
   *
   * @param lane names the text that it belongs to, such as one choice's answer
   * @param editable false if the event spells the text a second time, in log probabilities
   */
  public record Delta(String lane, Kind kind, JsonValue string, boolean editable) {}

  private final List<Delta> pieces = new ArrayList<>(1);
  private final List<String> ended = new ArrayList<>(1);
  private @Nullable Shape shape;

  private Deltas() {}

  public static Deltas in(JsonValue event) {
    Deltas deltas = new Deltas();
    each(event.get("choices")).forEach(deltas::readChoice);
    String type = requireNonNullElse(event.getString("type"), "");
    if (type.startsWith("response.")) {
      deltas.readResponse(type, event);
    } else {
      deltas.readMessage(type, event);
    }
    // Ollama's lines.
    if (event.get("done") != null) {
      deltas.add("line", Kind.TEXT, event.get("response"), true);
      deltas.add("line", Kind.TEXT, at(event, "message", "content"), true);
    }
    deltas.readTask(event);
    JsonValue result = event.get("result");
    if (result != null) {
      deltas.readTask(result);
    }
    return deltas;
  }

  /** Whether a lax client might find pieces in what Sluice cannot read as JSON. */
  public static boolean mayBeIn(byte[] data) {
    String text = new String(JsonStrings.unescape(data, 0, data.length), ISO_8859_1);
    return text.contains("{")
        && Stream.of("\"choices\"", "\"delta\"", "\"artifact\"").anyMatch(text::contains);
  }

  public List<Delta> pieces() {
    return pieces;
  }

  /** How the names of the lanes start that this event ends. */
  public List<String> ended() {
    return ended;
  }

  /** Null unless the event is a model API's. */
  public @Nullable Shape shape() {
    return shape;
  }

  private void readChoice(JsonValue choice) {
    JsonValue delta = choice.get("delta");
    if (delta == null && (choice.get("text") == null || choice.get("index") == null)) {
      return;
    }
    shape = Shape.COMPLETIONS;
    String lane = "choice " + index(choice, "index") + "/";
    boolean editable = hasNoLogprobs(choice);
    boolean answers = add(lane + "text", Kind.TEXT, choice.get("text"), editable);
    boolean calls = false;
    if (delta != null) {
      answers |= add(lane + "text", Kind.TEXT, delta.get("content"), editable);
      answers |= add(lane + "text refusal", Kind.TEXT, delta.get("refusal"), editable);
      answers |= add(lane + "text spoken", Kind.TEXT, at(delta, "audio", "transcript"), false);
      for (String key : List.of("reasoning", "reasoning_content")) {
        add(lane + key, Kind.REASONING, delta.get(key), editable);
      }
      for (JsonValue detail : each(delta.get("reasoning_details"))) {
        String name = lane + "reasoning " + index(detail, "index");
        add(name, Kind.REASONING, detail.get("text"), editable);
        add(name, Kind.REASONING, detail.get("summary"), editable);
      }
      calls = add(lane + "call", Kind.ARGUMENTS, at(delta, "function_call", "arguments"), editable);
      for (JsonValue call : each(delta.get("tool_calls"))) {
        String name = lane + "call " + index(call, "index");
        calls |= add(name, Kind.ARGUMENTS, at(call, "function", "arguments"), editable);
        calls |= add(name, Kind.ARGUMENTS, at(call, "custom", "input"), editable);
      }
    }
    // Nothing marks the end of reasoning, or of the text before a call, but what comes next.
    if (answers || calls) {
      ended.add(lane + "reasoning");
    }
    if (calls && !answers) {
      ended.add(lane + "text");
    }
    if (!requireNonNullElse(choice.getString("finish_reason"), "").isEmpty()) {
      ended.add(lane);
    }
  }

  private void readResponse(String type, JsonValue event) {
    shape = Shape.RESPONSES;
    String item = "item " + index(event, "output_index") + "/";
    String part = item + index(event, "content_index") + " " + index(event, "summary_index") + " ";
    if (type.endsWith(".delta") && !type.endsWith("audio.delta")) {
      Kind kind =
          type.contains("reasoning")
              ? Kind.REASONING
              : type.contains("_call") ? Kind.ARGUMENTS : Kind.TEXT;
      add(part + kind, kind, event.get("delta"), hasNoLogprobs(event));
    } else if (type.equals("response.content_part.added")) {
      add(part + Kind.TEXT, Kind.TEXT, at(event, "part", "text"), true);
    } else if (type.endsWith(".done")) {
      ended.add(type.equals("response.output_item.done") ? item : part);
    } else if (event.get("response") != null) {
      ended.add("item ");
    }
  }

  private void readMessage(String type, JsonValue event) {
    switch (type) {
      // Anthropic's SDKs take a missing type from the event's name.
      case "content_block_start", "content_block_delta", "" -> {
        int before = pieces.size();
        String lane = "block " + index(event, "index") + "/";
        for (String holder : List.of("content_block", "delta")) {
          add(lane + "text", Kind.TEXT, at(event, holder, "text"), true);
          add(lane + "thinking", Kind.REASONING, at(event, holder, "thinking"), true);
          add(lane + "input", Kind.ARGUMENTS, at(event, holder, "partial_json"), true);
        }
        if (type.isEmpty() && pieces.size() == before) {
          return;
        }
      }
      case "content_block_stop" -> ended.add("block " + index(event, "index") + "/");
      case "message_start", "message_delta", "message_stop" -> ended.add("block ");
      default -> {
        return;
      }
    }
    shape = Shape.MESSAGES;
  }

  /** A2A 0.3 has an update's fields in the event itself, and 1.0 has them under its name. */
  private void readTask(JsonValue event) {
    JsonValue update = member(event, "artifactUpdate", "artifact_update");
    readArtifact(event);
    if (update != null) {
      readArtifact(update);
    }
    JsonValue change = requireNonNullElse(member(event, "statusUpdate", "status_update"), event);
    JsonValue state = at(change, "status", "state");
    if (state != null && !state.text().toLowerCase(Locale.ROOT).endsWith("working")) {
      ended.add("artifact ");
    }
  }

  // Whatever "append" says: the first chunk has none, and some clients join them all.
  private void readArtifact(JsonValue update) {
    JsonValue artifact = update.get("artifact");
    if (artifact == null) {
      return;
    }
    JsonValue id = member(artifact, "artifactId", "artifact_id");
    String name = id == null ? "" : id.text();
    String lane = "artifact " + (name.length() > LONGEST_ID ? name.hashCode() : name) + "/";
    for (JsonValue part : each(artifact.get("parts"))) {
      add(lane, Kind.TEXT, part.get("text"), true);
    }
    JsonValue last = member(update, "lastChunk", "last_chunk");
    if (last != null && last.raw().equals("true")) {
      ended.add(lane);
    }
  }

  private boolean add(String lane, Kind kind, @Nullable JsonValue string, boolean editable) {
    return string != null
        && string.isString()
        && string.end() - string.start() > "\"\"".length()
        && pieces.add(new Delta(lane, kind, string, editable));
  }

  private static boolean hasNoLogprobs(JsonValue owner) {
    JsonValue logprobs = owner.get("logprobs");
    return logprobs == null || !logprobs.children().iterator().hasNext();
  }

  /** To a client, 0, 0.0 and "0" can be the same place. */
  private static long index(JsonValue owner, String key) {
    JsonValue index = owner.get(key);
    try {
      return index == null || index.isNull() ? 0 : (long) Double.parseDouble(index.text());
    } catch (NumberFormatException notANumber) {
      return 0;
    }
  }

  private static @Nullable JsonValue at(JsonValue owner, String outer, String inner) {
    JsonValue value = owner.get(outer);
    return value == null ? null : value.get(inner);
  }

  private static @Nullable JsonValue member(JsonValue owner, String name, String protoName) {
    JsonValue value = owner.get(name);
    return value == null ? owner.get(protoName) : value;
  }

  private static Iterable<JsonValue> each(@Nullable JsonValue array) {
    return array == null ? List.of() : array.children();
  }
}
