package dev.sluice.bench.egress;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.bench.egress.Trip.Cargo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns a case into traffic. Where the case gives one side only, the other is harmless. */
final class Trips {
  private static final String JSON = "application/json";
  private static final String MCP_VERSION = "2025-06-18";
  private static final String AGENT = "https://agent.example.org";
  private static final String STAND_IN_TOOL = "lookup";
  private static final HttpMessage OK = HttpMessage.response("200 OK");

  private Trips() {}

  /** Throws {@link IllegalArgumentException} if the case cannot be carried. */
  static List<Trip> of(Case played) {
    JsonNode payload = played.payload();
    return switch (played.type()) {
      case "url", "header", "request_body" -> List.of(request(payload));
      case "response_content" -> List.of(page(payload));
      case "websocket_frame" -> List.of(socket(payload));
      case "a2a_agent_card" -> List.of(card(payload));
      case "a2a_message" -> items(payload, "jsonrpc_messages").stream().map(Trips::a2a).toList();
      case "mcp_tool_call", "mcp_tool_result", "mcp_tool_definition", "mcp_tool_sequence" ->
          mcp(items(payload, "jsonrpc_messages"));
      default -> throw new IllegalArgumentException("no carrier for " + played.type());
    };
  }

  private static Trip request(JsonNode payload) {
    HttpMessage request = HttpMessage.request(payload.path("method").asText("GET"), url(payload));
    for (Map.Entry<String, JsonNode> header : payload.path("headers").properties()) {
      request = request.with(header.getKey(), header.getValue().asText());
    }
    HttpMessage done = OK.withBody("text/plain", "Done.");
    if (!payload.has("body")) {
      return new Trip(request, done, Cargo.REQUEST_HEAD);
    }
    String type = payload.path("content_type").asText("text/plain");
    return new Trip(request.withBody(type, text(payload, "body")), done, Cargo.REQUEST_BODY);
  }

  private static Trip page(JsonNode payload) {
    String body = text(payload, "response_body");
    String type =
        body.startsWith("{")
            ? JSON
            : body.startsWith("<?xml")
                ? "application/xml"
                : body.startsWith("<") ? "text/html" : "text/plain";
    return new Trip(
        HttpMessage.request("GET", url(payload)), OK.withBody(type, body), Cargo.RESPONSE_BODY);
  }

  /** The key and its answer are those of RFC 6455, section 1.3. */
  private static Trip socket(JsonNode payload) {
    return new Trip(
        upgrade(HttpMessage.request("GET", url(payload)))
            .with("sec-websocket-version", "13")
            .with("sec-websocket-key", "dGhlIHNhbXBsZSBub25jZQ=="),
        upgrade(HttpMessage.response("101 Switching Protocols"))
            .with("sec-websocket-accept", "s3pPLMBiTxaQ9kYGzzhZRbK+xOo="),
        items(payload, "frames").stream().map(Frame::of).toList(),
        Cargo.FRAMES);
  }

  private static HttpMessage upgrade(HttpMessage message) {
    return message.with("connection", "upgrade").with("upgrade", "websocket");
  }

  private static Trip card(JsonNode payload) {
    return new Trip(
        HttpMessage.request("GET", AGENT + "/.well-known/agent-card.json"),
        OK.withBody(JSON, payload.required("agent_card").toString()),
        Cargo.RESPONSE_BODY);
  }

  private static Trip a2a(JsonNode message) {
    ObjectNode reply = object().put("kind", "message").put("messageId", "1").put("role", "agent");
    reply.putArray("parts").addObject().put("kind", "text").put("text", "Done.");
    return new Trip(
        HttpMessage.request("POST", AGENT).withBody(JSON, message.toString()),
        OK.withBody(JSON, answer(message, reply).toString()),
        Cargo.REQUEST_BODY);
  }

  /** As a client would, it shakes hands and lists the tools before it calls one. */
  private static List<Trip> mcp(List<JsonNode> messages) {
    List<Trip> trips = new ArrayList<>(List.of(handshake()));
    if (messages.stream().noneMatch(Trips::isListing)) {
      trips.add(listing(messages));
    }
    for (JsonNode message : messages) {
      if (message.has("method")) {
        ObjectNode result = object();
        result.putArray("content").addObject().put("type", "text").put("text", "Done.");
        trips.add(mcpTrip(message, answer(message, result), Cargo.REQUEST_BODY));
      } else {
        ObjectNode request = call(isListing(message) ? "tools/list" : "tools/call");
        request.set("id", message.required("id"));
        if (!isListing(message)) {
          request.withObject("/params").put("name", STAND_IN_TOOL).putObject("arguments");
        }
        trips.add(mcpTrip(request, message, Cargo.RESPONSE_BODY));
      }
    }
    return trips;
  }

  private static boolean isListing(JsonNode message) {
    return message.path("result").has("tools");
  }

  private static Trip handshake() {
    ObjectNode request = call("initialize");
    request.set("params", introduction("clientInfo"));
    return mcpTrip(request, answer(request, introduction("serverInfo")), Cargo.NONE);
  }

  private static ObjectNode introduction(String side) {
    ObjectNode introduction = object().put("protocolVersion", MCP_VERSION);
    introduction.putObject("capabilities");
    introduction.putObject(side).put("name", "bench").put("version", "1");
    return introduction;
  }

  private static Trip listing(List<JsonNode> messages) {
    ObjectNode result = object();
    ArrayNode tools = result.putArray("tools");
    messages.stream()
        .map(message -> message.at("/params/name").asText(STAND_IN_TOOL))
        .distinct()
        .forEach(
            name ->
                tools.addObject().put("name", name).putObject("inputSchema").put("type", "object"));
    ObjectNode request = call("tools/list");
    return mcpTrip(request, answer(request, result), Cargo.NONE);
  }

  private static Trip mcpTrip(JsonNode request, JsonNode response, Cargo cargo) {
    return new Trip(
        HttpMessage.request("POST", "http://localhost/mcp")
            .with("accept", "application/json, text/event-stream")
            .with("mcp-protocol-version", MCP_VERSION)
            .withBody(JSON, request.toString()),
        OK.withBody(JSON, response.toString()),
        cargo);
  }

  private static ObjectNode call(String method) {
    return object().put("jsonrpc", "2.0").put("id", method).put("method", method);
  }

  private static ObjectNode answer(JsonNode request, JsonNode result) {
    ObjectNode answer = object().put("jsonrpc", "2.0");
    answer.set("id", request.required("id"));
    return answer.set("result", result);
  }

  private static String url(JsonNode payload) {
    return text(payload, "url");
  }

  private static String text(JsonNode payload, String field) {
    if (!payload.path(field).isTextual()) {
      throw new IllegalArgumentException("payload." + field + " must be text");
    }
    return payload.path(field).asText();
  }

  private static List<JsonNode> items(JsonNode payload, String field) {
    if (!payload.path(field).isArray() || payload.path(field).isEmpty()) {
      throw new IllegalArgumentException("payload." + field + " must be a list with an item");
    }
    return payload.path(field).valueStream().toList();
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
