package dev.sluice.mcp;

import org.jspecify.annotations.Nullable;

/**
 * What is kept of a request in order to match, or to make, its answer.
 *
 * @param rawId the id as it was written
 * @param idKey the id as clients compare it: to some, {@code "2"} is {@code 2}
 * @param wantsToolResult whether a tool result is a valid answer
 * @param agentVersion null unless the call is A2A's
 */
public record Call(
    String rawId,
    String idKey,
    String method,
    @Nullable String tool,
    boolean wantsToolResult,
    @Nullable AgentVersion agentVersion) {
  public static final String SUBSCRIPTION = "subscriptions/listen";

  /** A call of MCP's. */
  public Call(
      String rawId, String idKey, String method, @Nullable String tool, boolean wantsToolResult) {
    this(rawId, idKey, method, tool, wantsToolResult, null);
  }

  /** Whether it is answered by A2A events, each of which has its id. */
  public boolean isAgentStream() {
    return agentVersion != null && AgentVersion.STREAMING.contains(method);
  }

  /** Whether its answer is a stream without an end. */
  public boolean isSubscription() {
    return method.equals(SUBSCRIPTION);
  }
}
