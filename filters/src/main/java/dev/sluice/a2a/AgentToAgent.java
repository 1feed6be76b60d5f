package dev.sluice.a2a;

import static dev.sluice.json.JsonStrings.quote;

import dev.sluice.a2a.RestPath.Operation;
import dev.sluice.block.Block;
import dev.sluice.http.Headers;
import dev.sluice.mcp.AgentVersion;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Dialect;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;

/** A2A 0.3 and 1.0, over JSON-RPC and REST. */
public final class AgentToAgent implements Dialect {
  @Override
  public boolean claims(Headers request) {
    return hasOwnHeader(request) || RestPath.of(request).operation().isCertain();
  }

  static boolean hasOwnHeader(Headers request) {
    return request.get("a2a-version") != null
        || request.get("a2a-extensions") != null
        || request.get("x-a2a-extensions") != null
        || request.text("content-type").startsWith("application/a2a+json");
  }

  @Override
  public boolean claims(Message message) {
    return AgentVersion.of(message) != null;
  }

  /** What has no body passes, as on an MCP route: discovery, preflights, and an artifact's file. */
  @Override
  public boolean carries(Headers request, Payload body) {
    if (body.hasJsonRpc()) {
      return body.messages().stream().allMatch(this::claims);
    }
    Message message = body.messages().get(0);
    return message.size() == 0
        || (!message.isWrapped() && RestPath.of(request).operation() != Operation.NONE);
  }

  @Override
  public String refusal(Block block, Headers request) {
    if (!isRest(request)) {
      return Answers.toAgent("null", versionOf(request), block);
    }
    int status = block.cause().status();
    String message = "\"message\":" + quote(block.sentence());
    // 0.3 prescribes no form, and its SDK reads a message at the top.
    return "{\"error\":{\"code\":%d,\"status\":\"%s\",%s,\"details\":%s}%s}"
        .formatted(
            status,
            nameOf(status),
            message,
            Answers.errorInfo(block),
            isOldRest(request) ? "," + message : "");
  }

  /** Over REST, 0.3 has no error event, and its clients read nothing but updates. */
  @Override
  public String notice(Block block, Headers request) {
    if (!isOldRest(request)) {
      return refusal(block, request);
    }
    return ("{\"statusUpdate\":{\"status\":{\"state\":\"TASK_STATE_FAILED\",\"message\":{\"messageId\":%s,"
            + "\"role\":\"ROLE_AGENT\",\"content\":[{\"text\":%s}]}},\"final\":true,\"metadata\":%s}}")
        .formatted(
            quote(block.receipt()),
            quote(block.sentence()),
            Answers.details("block_reason", block));
  }

  private static boolean isRest(Headers request) {
    return !request.text(":method").equals("POST")
        || RestPath.of(request).operation() != Operation.NONE;
  }

  private static boolean isOldRest(Headers request) {
    return isRest(request)
        && versionOf(request) == AgentVersion.V0_3
        && RestPath.of(request).path().contains("/v1/");
  }

  /** A request that names no version is 0.3. */
  private static AgentVersion versionOf(Headers request) {
    String named = request.text("a2a-version");
    return named.isEmpty() || named.startsWith("0.") ? AgentVersion.V0_3 : AgentVersion.V1_0;
  }

  private static String nameOf(int status) {
    return switch (status) {
      case 400, 415 -> "INVALID_ARGUMENT";
      case 401 -> "UNAUTHENTICATED";
      case 404 -> "NOT_FOUND";
      case 413, 429 -> "RESOURCE_EXHAUSTED";
      default -> status >= 500 ? "UNAVAILABLE" : "PERMISSION_DENIED";
    };
  }
}
