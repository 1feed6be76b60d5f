package dev.sluice.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.testkit.Compress;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server whose answers only Sluice's native decoders can read. */
final class McpServer implements AutoCloseable {
  private static final String RESULT =
      """
      {"jsonrpc":"2.0","id":1,"result":{"content":[{"type":"text","text":"fine"}]}}""";

  private final HttpServer server;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  McpServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  String address() {
    return Loopback.HOST + ":" + server.getAddress().getPort();
  }

  /** Calls this server through a gateway, whose default policy must block a leaked key. */
  void assertProtectedBy(int gatewayPort) throws IOException, InterruptedException {
    for (String coding : List.of("br", "zstd")) {
      assertThat(call(gatewayPort, coding, "hello").body()).isEqualTo(result(coding));
    }
    HttpResponse<byte[]> leak = call(gatewayPort, "br", "AKIA" + "Q3ZT7XW2" + "LM5RB6NY");

    assertThat(leak.headers().firstValue("X-Pipelock-Block-Reason")).hasValue("dlp_match");
    assertThat(requests).hasSize(2).allMatch(request -> request.contains("hello"));
  }

  private HttpResponse<byte[]> call(int port, String coding, String text)
      throws IOException, InterruptedException {
    String call =
        """
        {"jsonrpc":"2.0","id":1,"method":"tools/call",
         "params":{"name":"send_note","arguments":{"text":"%s"}}}"""
            .formatted(text);
    return client.send(
        HttpRequest.newBuilder(URI.create("http://" + Loopback.HOST + ":" + port + "/" + coding))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(call))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      requests.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      String coding = exchange.getRequestURI().getPath().substring(1);
      byte[] body = result(coding);
      exchange.getResponseHeaders().add("Content-Type", "application/json");
      exchange.getResponseHeaders().add("Content-Encoding", coding);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static byte[] result(String coding) {
    return Compress.whole(coding, RESULT.getBytes(UTF_8));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
