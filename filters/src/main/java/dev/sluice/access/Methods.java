package dev.sluice.access;

import dev.sluice.mcp.Call;
import java.util.Set;

/** MCP's methods, by what access rules do with them. */
public final class Methods {
  public static final String CALL = "tools/call";
  public static final String GET = "prompts/get";
  public static final String READ = "resources/read";
  public static final String SUBSCRIBE = "resources/subscribe";
  public static final String COMPLETE = "completion/complete";
  public static final String LISTEN = Call.SUBSCRIPTION;

  /** No rule applies to these: without them a client cannot even be told no. */
  public static final Set<String> ESSENTIAL =
      Set.of(
          "initialize",
          "server/discover",
          "ping",
          "notifications/initialized",
          "notifications/cancelled",
          "notifications/progress");

  /** Only a server sends these, and only a client's request can wait for a person. */
  public static final Set<String> OF_SERVERS =
      Set.of("sampling/createMessage", "elicitation/create", "roots/list");

  /** These name a tool, a resource or a prompt. */
  public static final Set<String> NAMING = Set.of(CALL, GET, READ, SUBSCRIBE, COMPLETE, LISTEN);

  /** These need no allow: their answers are filtered, or they follow up on what was allowed. */
  public static final Set<String> HARMLESS =
      Set.of(
          "tools/list",
          "prompts/list",
          "resources/list",
          "resources/templates/list",
          "resources/unsubscribe",
          LISTEN,
          "logging/setLevel",
          "tasks/get",
          "tasks/result",
          "tasks/update",
          "tasks/cancel",
          "notifications/tasks/status",
          "notifications/roots/list_changed");

  private Methods() {}
}
