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
    return message.method() != null && AgentVersion.of(message) != null;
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
    // A request that names no version is 0.3.
    String named = request.text("a2a-version");
    AgentVersion version =
        named.isEmpty() || named.startsWith("0.") ? AgentVersion.V0_3 : AgentVersion.V1_0;
    if (request.text(":method").equals("POST")
        && RestPath.of(request).operation() == Operation.NONE) {
      return Answers.toAgent("null", version, block);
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
            version == AgentVersion.V0_3 ? "," + message : "");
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
