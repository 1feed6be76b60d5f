package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;

/** The official Java client, and the least server that it will talk to. */
final class SdkPair {
  private SdkPair() {}

  static McpSyncClient client(Upstream upstream, Gateway gateway, String... headers) {
    upstream.serve("/sdk", SdkPair::answer);
    return McpClient.sync(
            HttpClientStreamableHttpTransport.builder(gateway.uri("").toString())
                .endpoint("/sdk")
                .requestBuilder(HttpRequest.newBuilder().headers(headers))
                .build())
        .requestTimeout(Duration.ofMinutes(2))
        .build();
  }

  /** Its GET stream stays open. */
  private static void answer(HttpExchange exchange) throws IOException {
    if (exchange.getRequestMethod().equals("GET")) {
      Upstream.begin(exchange, 200, Upstream.SSE, 0);
      exchange.getResponseBody().flush();
      return;
    }
    JsonNode request = Rpc.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    String result =
        switch (request.path("method").asText()) {
          case "initialize" ->
              "{'protocolVersion':'2025-06-18','capabilities':{'tools':{}},'serverInfo':{'name':'s','version':'1'}}";
          case "tools/call" -> "{'content':[{'type':'text','text':'fine'}]}";
          default -> "{}";
        };
    try (exchange) {
      if (request.has("id")) {
        Upstream.begin(exchange, 200, Upstream.JSON, 0, "Mcp-Session-Id", "of-the-sdk");
        exchange
            .getResponseBody()
            .write(Rpc.response(request.get("id"), Rpc.json(result)).getBytes(UTF_8));
      } else {
        Upstream.begin(exchange, 202, "", -1);
      }
    }
  }
}
