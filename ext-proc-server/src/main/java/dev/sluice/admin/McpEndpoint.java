package dev.sluice.admin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Streamable HTTP with no sessions and no streams, so that any replica answers any request. The
 * official Java server stops short of the revision of 2026, hence this one.
 */
final class McpEndpoint {
  static final String PATH = "/mcp";

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final int LARGEST_BATCH = 16;
  private static final Reply ACCEPTED = new Reply(202, "application/json", "", Map.of());

  /** A response, with the status that it has when it travels alone. */
  private record Response(int status, JsonNode json) {}

  private final McpTools tools;

  McpEndpoint(McpTools tools) {
    this.tools = tools;
  }

  /** The checks that need no body. */
  static void admit(HttpExchange exchange, ApiSettings settings) throws ApiException {
    if (!settings.servesMcp()) {
      throw new ApiException(404, "the MCP endpoint is off; set admin.mcp.enabled");
    }
    for (String origin : exchange.getRequestHeaders().getOrDefault("Origin", List.of())) {
      if (settings.mcpOrigins().stream().noneMatch(origin::equalsIgnoreCase)) {
        throw new ApiException(403, "this Origin is not in admin.mcp.origins");
      }
    }
    if (!exchange.getRequestMethod().equals("POST")) {
      throw new ApiException(405, "use POST", "Allow", "POST");
    }
  }

  CompletableFuture<Reply> answer(Headers headers, byte[] body, Operator operator) {
    JsonNode parsed = ApiRequest.parse(body);
    McpRequest request = new McpRequest(headers, parsed);
    if (parsed.isMissingNode()) {
      return completedFuture(Reply.json(400, request.error(-32700, "the body is not JSON")));
    }
    // Only 2025-03-26 has batches, and it is meant where no version is named.
    String version = headers.getFirst("MCP-Protocol-Version");
    if (parsed.isArray()
        && !parsed.isEmpty()
        && parsed.size() <= LARGEST_BATCH
        && (version == null || version.equals("2025-03-26"))) {
      return batch(headers, parsed, operator);
    }
    return respond(request, operator)
        .thenApply(one -> one.json.isMissingNode() ? ACCEPTED : Reply.json(one.status, one.json));
  }

  private CompletableFuture<Reply> batch(Headers headers, JsonNode messages, Operator operator) {
    List<CompletableFuture<Response>> each = new ArrayList<>();
    messages.forEach(message -> each.add(respond(new McpRequest(headers, message), operator)));
    return CompletableFuture.allOf(each.toArray(CompletableFuture<?>[]::new))
        .thenApply(
            done -> {
              ArrayNode all = JSON.arrayNode();
              each.stream()
                  .map(response -> response.join().json)
                  .filter(json -> !json.isMissingNode())
                  .forEach(all::add);
              return all.isEmpty() ? ACCEPTED : Reply.json(200, all);
            });
  }

  private CompletableFuture<Response> respond(McpRequest request, Operator operator) {
    ObjectNode fault = request.fault();
    if (fault != null) {
      return completedFuture(new Response(400, fault));
    }
    if (request.isNotification()) {
      return completedFuture(new Response(202, MissingNode.getInstance()));
    }
    if (request.method().equals("tools/call")) {
      return call(request, operator);
    }
    boolean stateless = request.isStateless();
    ObjectNode result =
        switch (request.method()) {
          case "initialize" -> stateless ? null : initialize(request);
          case "ping" -> stateless ? null : JSON.objectNode();
          case "server/discover" -> stateless ? discover() : null;
          case "tools/list" -> JSON.objectNode().<ObjectNode>set("tools", tools.list(operator));
          default -> null;
        };
    if (result == null) {
      // To an older client, 404 would mean that its session has ended.
      return completedFuture(
          new Response(stateless ? 404 : 200, request.error(-32601, "method not found")));
    }
    if (stateless) {
      result.put("ttlMs", 0).put("cacheScope", "private");
    }
    return completedFuture(new Response(200, request.success(result)));
  }

  private CompletableFuture<Response> call(McpRequest request, Operator operator) {
    JsonNode arguments = request.params().path("arguments");
    if (!arguments.isObject() && !arguments.isMissingNode() && !arguments.isNull()) {
      return invalid(request, "arguments: expected an object");
    }
    CompletableFuture<ObjectNode> result =
        tools.call(request.params().path("name").asText(), arguments, operator);
    return result == null
        ? invalid(request, "name: no such tool")
        : result.thenApply(json -> new Response(200, request.success(json)));
  }

  private static CompletableFuture<Response> invalid(McpRequest request, String text) {
    return completedFuture(new Response(200, request.error(McpRequest.INVALID_PARAMS, text)));
  }

  private static ObjectNode initialize(McpRequest request) {
    String wanted = request.params().path("protocolVersion").asText();
    List<String> known = McpRequest.WITH_HANDSHAKE;
    return introduction()
        .put("protocolVersion", known.contains(wanted) ? wanted : known.get(0))
        .set("serverInfo", serverInfo());
  }

  private static ObjectNode discover() {
    ObjectNode result = introduction();
    McpRequest.VERSIONS.forEach(result.putArray("supportedVersions")::add);
    result.putObject("_meta").set(McpRequest.META + "serverInfo", serverInfo());
    return result;
  }

  private static ObjectNode introduction() {
    ObjectNode result = JSON.objectNode();
    result.putObject("capabilities").putObject("tools");
    return result.put(
        "instructions", "Read-only views of Sluice, an MCP firewall. " + UntrustedText.WARNING);
  }

  private static ObjectNode serverInfo() {
    return JSON.objectNode().put("name", "sluice").put("version", Release.VERSION);
  }
}
