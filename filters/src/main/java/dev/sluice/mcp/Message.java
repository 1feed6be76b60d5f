package dev.sluice.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON-RPC message, or some other content that travels beside them. */
public final class Message {
  static final String TOOL_CALL = "tools/call";

  // An id is echoed in a block, so a long one could carry the blocked text itself.
  private static final int LONGEST_USABLE_ID = 256;

  /** What a message is, by its shape alone. */
  public enum Kind {
    REQUEST,
    NOTIFICATION,
    RESPONSE,
    /** JSON that is not JSON-RPC, such as an error page. */
    DOCUMENT,
    /** Text that was put in JSON only to be scanned, and so cannot be edited. */
    TEXT,
    /** A request's URL and headers, put in JSON likewise. */
    HEAD
  }

  private final Direction direction;
  private final Kind kind;
  private final JsonValue json;
  private final @Nullable String method;
  private final @Nullable String tool;
  private final List<Message> batch;
  private final int size;
  private boolean pushConfig;

  Message(Direction direction, Kind kind, JsonValue json, List<Message> batch) {
    this(direction, kind, json, batch, json.end() - json.start());
  }

  Message(Direction direction, Kind kind, JsonValue json, List<Message> batch, int size) {
    this.size = size;
    this.direction = direction;
    this.kind = kind;
    this.json = json;
    this.batch = Collections.unmodifiableList(batch);
    this.method =
        kind == Kind.REQUEST || kind == Kind.NOTIFICATION ? json.getString("method") : null;
    JsonValue params = json.get("params");
    this.tool =
        TOOL_CALL.equals(method)
            ? requireNonNullElse(params == null ? null : params.getString("name"), "")
            : null;
  }

  public Direction direction() {
    return direction;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isJsonRpc() {
    return kind != Kind.DOCUMENT && !isWrapped();
  }

  /** Whether its JSON is only Sluice's wrapping, in which an edit would change nothing. */
  public boolean isWrapped() {
    return kind == Kind.TEXT || kind == Kind.HEAD;
  }

  /** The number of bytes that it stands for. */
  public int size() {
    return size;
  }

  public JsonValue json() {
    return json;
  }

  /** The method of a request or a notification. */
  public @Nullable String method() {
    return method;
  }

  /** The tool that a {@code tools/call} names. */
  public @Nullable String tool() {
    return tool;
  }

  /** The messages that came in the same body or event, this one included. */
  public List<Message> batch() {
    return batch;
  }

  /** The id, if an answer can carry it. */
  public @Nullable JsonValue id() {
    JsonValue id = isJsonRpc() ? json.get("id") : null;
    return id != null
            && (id.isString() || id.isNumber())
            && id.end() - id.start() <= LONGEST_USABLE_ID
        ? id
        : null;
  }

  /** This message as a call that awaits an answer, if it is a request with a usable id. */
  public @Nullable Call call() {
    JsonValue id = id();
    if (id == null || method == null) {
      return null;
    }
    JsonValue params = json.get("params");
    // A call that asks for a task expects a task handle, not a tool result.
    boolean asksForTask = params != null && params.get("task") != null;
    return new Call(
        id.raw(), id.text(), method, tool, tool != null && !asksForTask, AgentVersion.of(this));
  }

  /** Notes that this is an A2A push configuration, which over REST only its path tells. */
  public void notePushConfig() {
    pushConfig = true;
  }

  boolean isPushConfig() {
    return pushConfig;
  }

  /** The array of tool definitions, if this is a server's result that has one. */
  public @Nullable JsonValue toolList() {
    JsonValue result =
        kind == Kind.RESPONSE && direction == Direction.RESPONSE ? json.get("result") : null;
    JsonValue tools = result == null ? null : result.get("tools");
    return tools != null && tools.isArray() ? tools : null;
  }

  boolean looksLikeToolResult() {
    JsonValue result = json.get("result");
    return direction == Direction.RESPONSE
        && result != null
        && (result.get("content") != null || result.get("structuredContent") != null);
  }
}
