package dev.sluice.session;

import dev.sluice.filter.Exchange;
import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The traffic that keeps a client connected, and neither acts nor reads content. It is all that the
 * hard tier lets by: a client that lost it would not come back after a release.
 */
final class Upkeep {
  private static final Set<String> FROM_CLIENTS =
      Set.of(
          "initialize",
          "server/discover",
          "ping",
          "tools/list",
          "prompts/list",
          "resources/list",
          "resources/templates/list",
          "resources/unsubscribe",
          "logging/setLevel",
          "tasks/cancel",
          "notifications/initialized",
          "notifications/cancelled",
          "notifications/progress",
          "notifications/roots/list_changed",
          "notifications/tasks/status");
  private static final Set<String> FROM_SERVERS =
      Set.of(
          "ping",
          "notifications/cancelled",
          "notifications/tools/list_changed",
          "notifications/prompts/list_changed",
          "notifications/resources/list_changed");

  /** What the answers to those requests consist of. */
  private static final Set<String> RESULT_FIELDS =
      Set.of(
          "_meta",
          "protocolVersion",
          "capabilities",
          "serverInfo",
          "instructions",
          "tools",
          "prompts",
          "resources",
          "resourceTemplates",
          "nextCursor");

  private Upkeep() {}

  /** Whether a request may be upkeep. Its body, or for a GET its response, has the last word. */
  static boolean mayBe(Headers request) {
    return switch (request.text(":method")) {
      case "POST", "OPTIONS" -> true;
      case "GET" -> new ContentType(request.text("accept")).isEventStream();
      default -> false;
    };
  }

  /** Whether the response to a GET is a page, and neither a stream of messages nor a refusal. */
  static boolean isPage(Headers response) {
    return response.number(":status") / 100 == 2
        && !new ContentType(response.text("content-type")).isEventStream();
  }

  static boolean includes(Message message, Exchange exchange) {
    boolean fromClient = message.direction() == Direction.REQUEST;
    String method = message.method();
    if (method != null) {
      return (fromClient ? FROM_CLIENTS : FROM_SERVERS).contains(method);
    }
    if (!message.isJsonRpc() && exchange.protocol() != Protocol.MCP) {
      // The URL is judged with the rest of its request.
      return message.kind() == Message.Kind.HEAD;
    }
    // Mirrored headers, a stream's comments, the 2024 transport's endpoint, and error pages.
    if (!message.isJsonRpc()) {
      return message.isWrapped() || !exchange.visit().request().text(":method").equals("GET");
    }
    boolean answersUpkeep =
        !fromClient
            && !exchange.calls().isEmpty()
            && exchange.calls().stream().allMatch(call -> FROM_CLIENTS.contains(call.method()));
    return answersUpkeep || holdsNoContent(message.json().get("result"));
  }

  /** An answer on a GET stream, or from a client, can be known only by its shape. */
  private static boolean holdsNoContent(@Nullable JsonValue result) {
    if (result == null) {
      return true;
    }
    for (JsonValue field : result.children()) {
      String key = field.key();
      if (key == null || !RESULT_FIELDS.contains(key)) {
        return false;
      }
    }
    return result.isObject();
  }
}
