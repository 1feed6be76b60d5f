package dev.sluice.mcp;

import dev.sluice.json.JsonValue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A version of A2A, which shares JSON-RPC with MCP. */
public enum AgentVersion {
  V0_3,
  V1_0;

  private static final Set<String> OLD_METHODS =
      Set.of(
          "message/send",
          "message/stream",
          "tasks/resubscribe",
          "tasks/pushNotificationConfig/set",
          "tasks/pushNotificationConfig/get",
          "tasks/pushNotificationConfig/list",
          "tasks/pushNotificationConfig/delete",
          "agent/getAuthenticatedExtendedCard");
  private static final Set<String> METHODS =
      Set.of(
          "SendMessage",
          "SendStreamingMessage",
          "GetTask",
          "ListTasks",
          "CancelTask",
          "SubscribeToTask",
          "CreateTaskPushNotificationConfig",
          "GetTaskPushNotificationConfig",
          "ListTaskPushNotificationConfigs",
          "DeleteTaskPushNotificationConfig",
          "GetExtendedAgentCard");
  static final Set<String> STREAMING =
      Set.of("message/stream", "tasks/resubscribe", "SendStreamingMessage", "SubscribeToTask");

  /** That of a call. Null if the message is not plainly A2A's. */
  public static @Nullable AgentVersion of(Message message) {
    String method = message.method();
    if (method == null) {
      return null;
    }
    if (METHODS.contains(method)) {
      return V1_0;
    }
    return OLD_METHODS.contains(method) || namesTaskById(method, message.json()) ? V0_3 : null;
  }

  /** Whether a method is one of A2A's in any spelling that a lax server might take. */
  public static boolean mayName(String method) {
    String name = method.strip();
    return METHODS.stream().anyMatch(name::equalsIgnoreCase)
        || OLD_METHODS.stream().anyMatch(name::equalsIgnoreCase);
  }

  // MCP has these two methods as well, and calls the parameter "taskId".
  private static boolean namesTaskById(String method, JsonValue call) {
    if (!method.equals("tasks/get") && !method.equals("tasks/cancel")) {
      return false;
    }
    JsonValue params = call.get("params");
    return params != null && (params.isArray() || AgentShapes.member(params, "id") != null);
  }
}
