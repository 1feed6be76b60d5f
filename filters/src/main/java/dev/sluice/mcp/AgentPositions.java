package dev.sluice.mcp;

import static dev.sluice.mcp.AgentShapes.nameOf;

import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Texts.Role;
import java.util.function.BiConsumer;

/**
 * Finds the strings in an A2A message that are not ordinary text, in every version and binding. It
 * never enters data parts or metadata, where any key may stand.
 */
final class AgentPositions {
  /** As far as the protocol nests: a list, a task, its status, a message. */
  private static final int DEEPEST = 5;

  private final BiConsumer<JsonValue, Role> marks;
  private final boolean fromClient;

  private AgentPositions(BiConsumer<JsonValue, Role> marks, boolean fromClient) {
    this.marks = marks;
    this.fromClient = fromClient;
  }

  static void in(Message message, BiConsumer<JsonValue, Role> marks) {
    AgentPositions positions = new AgentPositions(marks, message.direction() == Direction.REQUEST);
    if (message.isPushConfig()) {
      positions.pushConfig(message.json());
    }
    // Even beside "method", since a REST server ignores the members that it does not know.
    positions.body(message.json(), 0);
    if (message.isJsonRpc() && message.tool() == null) {
      JsonValue body = message.json().get(message.method() == null ? "result" : "params");
      if (body != null) {
        positions.body(body, 0);
        if ("CreateTaskPushNotificationConfig".equals(message.method())) {
          positions.pushConfig(body);
        }
        JsonValue page = body.get("pageToken");
        if (page != null && AgentVersion.of(message) != null) {
          marks.accept(page, Role.OPAQUE);
        }
      }
    }
  }

  private void body(JsonValue body, int depth) {
    if (depth > DEEPEST) {
      return;
    }
    if (body.isArray()) {
      body.children().forEach(item -> body(item, depth + 1));
    } else if (body.isObject()) {
      body.children().forEach(member -> member(body, member, depth));
    }
  }

  private void member(JsonValue owner, JsonValue member, int depth) {
    switch (nameOf(member)) {
      case "parts" -> member.children().forEach(this::part);
      case "content" -> {
        // What REST calls a message's parts in 0.3. A tool's result has it at the top.
        if (depth > 0) {
          member.children().forEach(this::part);
        }
      }
      case "message",
          "task",
          "tasks",
          "status",
          "history",
          "artifact",
          "artifacts",
          "statusupdate",
          "artifactupdate",
          "configuration",
          "config",
          "configs" ->
          body(member, depth + 1);
      case "pushnotification", "pushnotificationconfig", "taskpushnotificationconfig" ->
          pushConfig(member);
      case "url" -> {
        // In 1.0 a push configuration is not wrapped.
        if (owner.get("taskId") != null || owner.get("task_id") != null) {
          pushConfig(owner);
        }
      }
      case "nextpagetoken" -> {
        if (!fromClient && (owner.get("tasks") != null || owner.get("configs") != null)) {
          marks.accept(member, Role.OPAQUE);
        }
      }
      default -> {}
    }
  }

  private void part(JsonValue part) {
    if (part.isObject()) {
      file(part);
      for (JsonValue member : part.children()) {
        if (member.isObject() && nameOf(member).equals("file")) {
          file(member);
        }
      }
    }
  }

  private void file(JsonValue file) {
    String type = file.getString(file.get("mediaType") == null ? "mimeType" : "mediaType");
    Role content = type != null && new ContentType(type).isText() ? Role.TEXT_BLOB : Role.FILE;
    for (JsonValue member : file.children()) {
      switch (nameOf(member)) {
        case "raw", "bytes", "filewithbytes" -> marks.accept(member, content);
        case "url", "uri", "filewithuri" -> marks.accept(member, Role.ADDRESS);
        default -> {}
      }
    }
  }

  private void pushConfig(JsonValue config) {
    if (!config.isObject()) {
      return;
    }
    for (JsonValue member : config.children()) {
      switch (nameOf(member)) {
        case "url" -> marks.accept(member, fromClient ? Role.ADDRESS : Role.FIXED);
        case "token" -> marks.accept(member, Role.OWN_TOKEN);
        case "authentication" -> {
          JsonValue credentials = member.get("credentials");
          if (credentials != null) {
            marks.accept(credentials, Role.OWN_TOKEN);
          }
        }
        default -> {}
      }
    }
  }
}
