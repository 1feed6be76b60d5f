package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One message to the MCP endpoint, and what its revision of the protocol demands of it. */
record McpRequest(Headers headers, JsonNode message) {
  /** The revision with no handshake. */
  static final String STATELESS = "2026-07-28";

  /** Newest first. */
  static final List<String> WITH_HANDSHAKE = List.of("2025-11-25", "2025-06-18", "2025-03-26");

  static final List<String> VERSIONS =
      Stream.concat(Stream.of(STATELESS), WITH_HANDSHAKE.stream()).toList();
  static final String META = "io.modelcontextprotocol/";
  static final int INVALID_PARAMS = -32602;

  private static final String VERSION_HEADER = "MCP-Protocol-Version";

  String method() {
    return message.path("method").asText();
  }

  JsonNode params() {
    return message.path("params");
  }

  boolean isNotification() {
    return !message.has("id");
  }

  boolean isStateless() {
    return STATELESS.equals(headers.getFirst(VERSION_HEADER)) || !statedVersion().isMissingNode();
  }

  private JsonNode statedVersion() {
    return params().path("_meta").path(META + "protocolVersion");
  }

  /** The error that goes with status 400, or null if the message is in order. */
  @Nullable ObjectNode fault() {
    if (!message.path("jsonrpc").asText().equals("2.0")
        || !message.path("method").isTextual()
        || !(isNotification() || hasUsableId())
        || !(params().isMissingNode() || params().isObject())) {
      return error(-32600, "expected a JSON-RPC 2.0 request or notification");
    }
    String version = headers.getFirst(VERSION_HEADER);
    if (statedVersion().isTextual() && !statedVersion().asText().equals(version)) {
      return mismatch(VERSION_HEADER);
    }
    // A handshake is where a client of an unknown revision learns of ours.
    boolean negotiates = method().equals("initialize") && !isStateless();
    if (version != null && !VERSIONS.contains(version) && !negotiates) {
      ObjectNode unsupported = error(-32022, "unsupported protocol version");
      ObjectNode data = unsupported.withObjectProperty("error").putObject("data");
      VERSIONS.forEach(data.put("requested", version).putArray("supported")::add);
      return unsupported;
    }
    return isStateless() && !isNotification() ? statelessFault() : null;
  }

  private @Nullable ObjectNode statelessFault() {
    if (!statedVersion().isTextual()
        || !params().path("_meta").path(META + "clientCapabilities").isObject()) {
      return error(INVALID_PARAMS, "_meta needs protocolVersion and clientCapabilities");
    }
    if (!method().equals(headers.getFirst("Mcp-Method"))) {
      return mismatch("Mcp-Method");
    }
    return method().equals("tools/call") && !mirrors(params().path("name").asText())
        ? mismatch("Mcp-Name")
        : null;
  }

  private boolean mirrors(String name) {
    String header = headers.getFirst("Mcp-Name");
    String wrapped = "=?base64?" + Base64.getEncoder().encodeToString(name.getBytes(UTF_8)) + "?=";
    return name.equals(header) || wrapped.equals(header);
  }

  private ObjectNode mismatch(String header) {
    return error(-32020, header + " is missing, or differs from the body");
  }

  ObjectNode error(int code, String text) {
    ObjectNode response = response();
    response.putObject("error").put("code", code).put("message", text);
    return response;
  }

  ObjectNode success(ObjectNode result) {
    return response().set("result", isStateless() ? result.put("resultType", "complete") : result);
  }

  private ObjectNode response() {
    ObjectNode response = JsonNodeFactory.instance.objectNode().put("jsonrpc", "2.0");
    return hasUsableId() ? response.set("id", message.get("id")) : response;
  }

  private boolean hasUsableId() {
    return message.path("id").isTextual() || message.path("id").isIntegralNumber();
  }
}
