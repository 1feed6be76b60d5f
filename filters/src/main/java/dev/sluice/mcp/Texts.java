package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the text in a message. Every key and string counts, in unknown methods too. The exceptions
 * go by position, never by a key's name alone: a tool argument called {@code data} is text.
 */
public final class Texts {
  private static final List<String> OPAQUE_KEYS =
      List.of("cursor", "nextCursor", "requestState", "taskId");
  private static final List<String> LISTS_WITH_ICONS =
      List.of("resources", "resourceTemplates", "prompts");

  enum Role {
    /** Read by somebody else, or not at all. */
    SKIPPED,
    OPAQUE,
    /** Part of the envelope, so not to be edited. */
    FIXED,
    BINARY,
    DATA_URI,
    TEXT_BLOB,
    /** Base64 whose content decides whether it is text. */
    FILE,
    /** What the peer will fetch, or post to. */
    ADDRESS,
    /** A credential that the sender has made for this peer. */
    OWN_TOKEN,
    /** A word of a command that its program does not act on. */
    MENTION
  }

  private final Map<JsonValue, Role> roles = new HashMap<>();

  private @Nullable JsonValue arguments;
  private @Nullable JsonValue data;
  private Text.Use otherwise = Text.Use.PROSE;

  private Texts() {}

  /** All the text of a message but that of its {@link Message#toolList}. */
  public static void ofMessage(Message message, Consumer<Text> reader) {
    ofMessage(message, false, reader);
  }

  /** The same, where an API's answer counts as data, and a request to it consists of fields. */
  public static void ofMessage(Message message, boolean isOfApi, Consumer<Text> reader) {
    Texts texts = new Texts();
    JsonValue json = message.json();
    if (isOfApi
        && message.kind() == Message.Kind.DOCUMENT
        && message.direction() == Direction.RESPONSE) {
      texts.data = json;
    }
    if (isOfApi && !message.isJsonRpc() && message.direction() == Direction.REQUEST) {
      texts.otherwise = Text.Use.FIELD;
    }
    if (!message.isWrapped()) {
      AgentPositions.in(message, texts::mark);
    }
    if (message.isJsonRpc()) {
      texts.mark(json.get("id"), Role.FIXED);
      texts.mark(json.get("method"), Role.FIXED);
      texts.mark(message.toolList(), Role.SKIPPED);
      JsonValue params = json.get("params");
      texts.markBody(params);
      JsonValue result = json.get("result");
      texts.markBody(result);
      texts.data = result == null ? null : result.get("structuredContent");
      if (params != null) {
        texts.mark(params.get("name"), Role.FIXED);
        if (message.tool() != null) {
          texts.markMadeUpByTheCaller(params);
          texts.arguments = params.get("arguments");
        } else if ("resources/read".equals(message.method())) {
          texts.arguments = params.get("uri");
        }
      }
    }
    List<Text> lines = new ArrayList<>();
    if (texts.arguments != null) {
      CommandLines.in(texts.arguments, lines::add, word -> texts.mark(word, Role.MENTION));
    }
    // An Agent Card may be signed.
    texts.read(json, !message.isWrapped() && AgentShapes.cardIn(message) == null, reader);
    lines.forEach(reader);
  }

  /** The addresses in an A2A message that its receiver will fetch. */
  public static void ofAddresses(Message message, Consumer<Text> reader) {
    AgentPositions.in(
        message,
        (value, role) -> {
          if (role == Role.ADDRESS && value.isString()) {
            reader.accept(Text.of(value, false, Text.Use.ARGUMENT));
          }
        });
  }

  /** The files and tokens in an A2A message, which are meant to look random. */
  public static Set<JsonValue> encodedIn(Message message) {
    Set<JsonValue> encoded = new HashSet<>();
    AgentPositions.in(
        message,
        (value, role) -> {
          if (role == Role.FILE || role == Role.TEXT_BLOB || role == Role.OWN_TOKEN) {
            encoded.add(value);
          }
        });
    return encoded;
  }

  /** All the text of a value by itself. */
  public static void ofValue(JsonValue value, Consumer<Text> reader) {
    new Texts().read(value, false, reader);
  }

  /** All the text of one tool definition. */
  public static void ofTool(JsonValue tool, Consumer<Text> reader) {
    Texts texts = new Texts();
    texts.mark(tool.get("name"), Role.FIXED);
    texts.markIcons(tool);
    texts.read(tool, true, reader);
  }

  private void read(JsonValue root, boolean editable, Consumer<Text> reader) {
    root.walk(
        value -> {
          Role role = roles.get(value);
          if (value.isString()) {
            boolean free = role != Role.FIXED && role != Role.OPAQUE && !value.isKey();
            Text text = Text.of(value, editable && free, useOf(value, role));
            if (role == Role.TEXT_BLOB) {
              reader.accept(Blobs.decode(value, text));
            } else if (role == Role.FILE) {
              Optional.ofNullable(Blobs.textOf(value, text)).ifPresent(reader);
            } else if (role == Role.OWN_TOKEN) {
              Text.ofOwnToken(value, reader);
            } else if (!isBinary(text, role)) {
              reader.accept(text);
            }
          }
          return role != Role.SKIPPED;
        });
  }

  private Text.Use useOf(JsonValue value, @Nullable Role role) {
    if (role == Role.OPAQUE) {
      return Text.Use.OPAQUE;
    }
    if (role == Role.MENTION) {
      return Text.Use.DATA;
    }
    return role == Role.ADDRESS || value.isWithin(arguments)
        ? Text.Use.ARGUMENT
        : value.isWithin(data) ? Text.Use.DATA : otherwise;
  }

  // What stands where binary data belongs, but is not base64, is text after all.
  private static boolean isBinary(Text text, @Nullable Role role) {
    if (role == Role.BINARY) {
      return isBase64(text, text.from());
    }
    if (role != Role.DATA_URI) {
      return false;
    }
    String head =
        new String(text.bytes(), text.from(), Math.min(40, text.to() - text.from()), ISO_8859_1);
    int marker = head.indexOf(";base64,");
    return head.startsWith("data:image/")
        && marker > 0
        && isBase64(text, text.from() + marker + ";base64,".length());
  }

  private static boolean isBase64(Text text, int from) {
    byte[] bytes = text.bytes();
    for (int at = from; at < text.to(); at++) {
      int b = bytes[at];
      int lower = b | 0x20;
      if (!((lower >= 'a' && lower <= 'z') || (b >= '/' && b <= '9') || b == '+' || b == '=')) {
        return false;
      }
    }
    return true;
  }

  /** Marks the params or the result of a message, or of one that is embedded in it. */
  private void markBody(@Nullable JsonValue body) {
    if (body == null || !body.isObject()) {
      return;
    }
    for (JsonValue member : body.children()) {
      String key = requireNonNull(member.key());
      switch (key) {
        case "content" -> markContent(member);
        case "contents" -> member.children().forEach(this::markResource);
        case "messages" ->
            member.children().forEach(message -> markContent(message.get("content")));
        case "inputRequests" ->
            member.children().forEach(request -> markBody(request.get("params")));
        case "inputResponses", "tasks" -> member.children().forEach(this::markBody);
        case "result", "task" -> markBody(member);
        case "_meta" -> mark(member.get("progressToken"), Role.OPAQUE);
        case "progressToken" -> mark(member, Role.OPAQUE);
        case "serverInfo", "clientInfo" -> markIcons(member);
        default -> {
          if (OPAQUE_KEYS.contains(key)) {
            mark(member, Role.OPAQUE);
          } else if (LISTS_WITH_ICONS.contains(key)) {
            member.children().forEach(this::markIcons);
          }
        }
      }
    }
  }

  // No server has handed these out for a tool call, so they could hold anything.
  private void markMadeUpByTheCaller(JsonValue params) {
    Stream.of("cursor", "nextCursor", "taskId", "progressToken")
        .forEach(key -> mark(params.get(key), Role.FIXED));
    JsonValue meta = params.get("_meta");
    mark(meta == null ? null : meta.get("progressToken"), Role.FIXED);
  }

  private void markContent(@Nullable JsonValue content) {
    if (content == null) {
      return;
    }
    for (JsonValue block : content.isArray() ? content.children() : List.of(content)) {
      switch (requireNonNullElse(block.getString("type"), "")) {
        case "image", "audio" -> mark(block.get("data"), Role.BINARY);
        case "resource" -> markResource(block.get("resource"));
        case "resource_link" -> markIcons(block);
        case "tool_result" -> markContent(block.get("content"));
        default -> {}
      }
    }
  }

  private void markResource(@Nullable JsonValue resource) {
    if (resource != null) {
      String type = resource.getString("mimeType");
      mark(
          resource.get("blob"),
          type == null || new ContentType(type).isText() ? Role.TEXT_BLOB : Role.BINARY);
    }
  }

  private void markIcons(JsonValue owner) {
    JsonValue icons = owner.get("icons");
    if (icons != null) {
      icons.children().forEach(icon -> mark(icon.get("src"), Role.DATA_URI));
    }
  }

  private void mark(@Nullable JsonValue value, Role role) {
    if (value != null) {
      roles.put(value, role);
    }
  }
}
