package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.policy.MessageLimits;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One body, or the data of one event: a message, or a batch of them. */
public record Payload(JsonValue json, List<Message> messages) {
  private static final int DEEPEST_WRAPPING = 8;

  /** Reads JSON, and tells each message in it by its shape. */
  public static Payload read(byte[] bytes, Direction direction, MessageLimits limits)
      throws UnreadableException {
    return messagesIn(parse(bytes, direction, limits), direction, limits);
  }

  /** Reads JSON as one document, whatever its shape. */
  public static Payload document(byte[] bytes, Direction direction, MessageLimits limits)
      throws UnreadableException {
    JsonValue json = parse(bytes, direction, limits);
    return single(json, direction, Message.Kind.DOCUMENT, json.end() - json.start());
  }

  /** This {@link #document} with each message in it told by its shape. */
  public Payload asJsonRpc(MessageLimits limits) throws UnreadableException {
    return messagesIn(json, messages.get(0).direction(), limits);
  }

  private static JsonValue parse(byte[] bytes, Direction direction, MessageLimits limits)
      throws UnreadableException {
    try {
      return JsonReader.read(bytes, limits.maxDepth());
    } catch (JsonException e) {
      throw e.isTooDeep()
          ? UnreadableException.pastLimit(
              direction,
              "is nested deeper than the limit of " + limits.maxDepth() + " levels",
              "max_depth")
          : UnreadableException.malformed(direction, requireNonNull(e.getMessage()));
    }
  }

  private static Payload messagesIn(JsonValue json, Direction direction, MessageLimits limits)
      throws UnreadableException {
    List<Message> messages = new ArrayList<>(1);
    for (JsonValue value : isBatch(json) ? json.children() : List.of(json)) {
      if (messages.size() == limits.maxBatch()) {
        throw UnreadableException.pastLimit(
            direction,
            "is a batch of more than the limit of " + limits.maxBatch() + " messages",
            "max_batch");
      }
      Message message = new Message(direction, kindOf(value), value, messages);
      if (message.isJsonRpc()) {
        requireUnambiguous(message);
      }
      messages.add(message);
    }
    return new Payload(json, Collections.unmodifiableList(messages));
  }

  /**
   * The messages that can still be told apart in what {@link #read} refused. They serve to address
   * the refusal, and for nothing else. Null if there are none.
   */
  public static @Nullable Payload salvage(byte[] bytes, Direction direction, MessageLimits limits) {
    JsonValue json = JsonReader.outline(bytes);
    if (json == null) {
      return null;
    }
    List<Message> messages = new ArrayList<>(1);
    for (JsonValue value : isBatch(json) ? json.children() : List.of(json)) {
      if (messages.size() == limits.maxBatch() || countIds(value) > 1) {
        return null;
      }
      messages.add(new Message(direction, kindOf(value), value, messages));
    }
    return new Payload(json, Collections.unmodifiableList(messages));
  }

  /** Wraps text that is not JSON, in each form in which a client might come to read it. */
  public static Payload ofText(byte[] bytes, @Nullable String charset, Direction direction) {
    Set<String> readings = new LinkedHashSet<>();
    readings.add(new String(bytes, UTF_8));
    readings.add(new String(JsonStrings.unescape(bytes, 0, bytes.length), UTF_8));
    if (charset != null) {
      readings.add(new String(bytes, charsetOrUtf8(charset)));
    }
    return ofTexts(readings, direction, bytes.length);
  }

  /**
   * Wraps texts that are not JSON.
   *
   * @param size the bytes that they stand for, as data budgets count them
   */
  public static Payload ofTexts(Collection<String> texts, Direction direction, int size) {
    return ofParts(
        texts.stream()
            .map(JsonStrings::quote)
            .collect(Collectors.joining(",", "[", "]"))
            .getBytes(UTF_8),
        direction,
        size);
  }

  /** The same for JSON of Sluice's own making, whose keys give findings their context and path. */
  public static Payload ofParts(byte[] json, Direction direction, int size) {
    return single(ownJson(json), direction, Message.Kind.TEXT, size);
  }

  /** The same for a request's URL and headers. */
  public static Payload ofHead(String json) {
    return single(ownJson(json.getBytes(UTF_8)), Direction.REQUEST, Message.Kind.HEAD, 0);
  }

  private static JsonValue ownJson(byte[] json) {
    try {
      return JsonReader.read(json, DEEPEST_WRAPPING);
    } catch (JsonException e) {
      throw new IllegalStateException("Sluice's own wrapping is not JSON", e);
    }
  }

  private static Payload single(JsonValue json, Direction direction, Message.Kind kind, int size) {
    List<Message> messages = new ArrayList<>(1);
    messages.add(new Message(direction, kind, json, messages, size));
    return new Payload(json, Collections.unmodifiableList(messages));
  }

  /** The same messages, each of which counts as so many bytes for data budgets. */
  public Payload sized(int size) {
    List<Message> resized = new ArrayList<>(messages.size());
    for (Message each : messages) {
      resized.add(new Message(each.direction(), each.kind(), each.json(), resized, size));
    }
    return new Payload(json, Collections.unmodifiableList(resized));
  }

  public boolean isBatch() {
    return !messages.get(0).json().equals(json);
  }

  /** Whether any message in it is JSON-RPC. */
  public boolean hasJsonRpc() {
    return messages.stream().anyMatch(Message::isJsonRpc);
  }

  /** The requests in it that can be answered. */
  public List<Call> calls() {
    List<Call> calls = new ArrayList<>(messages.size());
    for (Message message : messages) {
      Call call = message.call();
      if (call != null) {
        calls.add(call);
      }
    }
    return calls;
  }

  private static Charset charsetOrUtf8(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return UTF_8;
    }
  }

  private static boolean isBatch(JsonValue json) {
    if (json.isArray()) {
      for (JsonValue element : json.children()) {
        if (kindOf(element) != Message.Kind.DOCUMENT) {
          return true;
        }
      }
    }
    return false;
  }

  private static Message.Kind kindOf(JsonValue json) {
    if (!json.isObject()) {
      return Message.Kind.DOCUMENT;
    }
    if (json.get("method") != null || ProtocolKeys.mayHold(json, "method")) {
      JsonValue id = json.get("id");
      return id == null || id.isNull() ? Message.Kind.NOTIFICATION : Message.Kind.REQUEST;
    }
    // An "error" alone is how OAuth and most frameworks report a failure.
    boolean answers =
        ProtocolKeys.mayHold(json, "result")
            || (ProtocolKeys.mayHold(json, "error")
                && (ProtocolKeys.mayHold(json, "id") || ProtocolKeys.mayHold(json, "jsonrpc")));
    return answers ? Message.Kind.RESPONSE : Message.Kind.DOCUMENT;
  }

  private static int countIds(JsonValue json) {
    int ids = 0;
    for (JsonValue member : json.children()) {
      String key = member.key();
      ids += key != null && ProtocolKeys.fold(key).equals("id") ? 1 : 0;
    }
    return ids;
  }

  private static void requireUnambiguous(Message message) throws UnreadableException {
    JsonValue json = message.json();
    Direction direction = message.direction();
    ProtocolKeys.ENVELOPE.check(json, direction);
    ProtocolKeys.PARAMS.check(json.get("params"), direction);
    ProtocolKeys.RESULT.check(json.get("result"), direction);
    JsonValue tools = message.toolList();
    if (tools != null) {
      for (JsonValue tool : tools.children()) {
        ProtocolKeys.TOOL.check(tool, direction);
      }
    }
    String problem = message.kind() == Message.Kind.RESPONSE ? null : problemWithRequest(message);
    if (problem != null) {
      throw UnreadableException.malformed(direction, problem);
    }
  }

  private static @Nullable String problemWithRequest(Message message) {
    JsonValue json = message.json();
    String method = message.method();
    if (method == null) {
      return "the method is not a string";
    }
    if (isSet(json.get("result")) || isSet(json.get("error"))) {
      return "it is both a request and a response";
    }
    if (message.tool() == null) {
      return ProtocolKeys.fold(method).strip().equals(Message.TOOL_CALL)
          ? "the method is another spelling of \"tools/call\""
          : null;
    }
    JsonValue params = json.get("params");
    JsonValue name = params == null ? null : params.get("name");
    boolean byPosition = params != null && params.isArray();
    return byPosition || (name != null && (!name.isString() || message.tool().indexOf('\0') >= 0))
        ? "the tool is not named by a plain string in params.name"
        : null;
  }

  private static boolean isSet(@Nullable JsonValue value) {
    return value != null && !value.isNull();
  }
}
