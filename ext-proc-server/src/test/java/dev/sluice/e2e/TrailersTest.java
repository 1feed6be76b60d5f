package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Trailers end a body without an end-of-stream flag. The JDK speaks none, hence the raw sockets.
 */
class TrailersTest {
  private static final String TRAILERS =
      "0\r\nx-checksum: abc\r\nx-pipelock-block-reason: forged\r\n\r\n";

  private static ServerSocket server;
  private static Gateway gateway;

  @BeforeAll
  static void start() throws IOException {
    server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    server.setSoTimeout(30_000);
    gateway =
        Gateway.start(
            URI.create("http://127.0.0.1:" + server.getLocalPort()),
            "",
            envoy -> {
              Routes.forEveryMode(envoy);
              envoy
                  .withObject(Gateway.HTTP + "/http_protocol_options")
                  .put("enable_trailers", true);
              envoy
                  .withObject("/static_resources/clusters/0/http_protocol_options")
                  .put("enable_trailers", true);
            });
  }

  @AfterAll
  static void stop() throws IOException {
    gateway.close();
    server.close();
  }

  static Stream<String> paths() {
    return Routes.modePaths();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void bodiesAndTrailersPassInBothDirections(String path) throws IOException {
    try (Socket client = send(path, call("read"));
        Socket upstream = server.accept()) {
      String request = read(upstream);
      respond(upstream, Upstream.JSON, result(1, "fine"));
      String response = read(client);

      assertThat(request).isEqualTo(call("read") + "x-checksum: abc");
      assertThat(response).isEqualTo(result(1, "fine") + "x-checksum: abc");
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void bodyBeforeTrailersIsStillJudged(String path) throws IOException {
    for (String type : List.of(Upstream.JSON, Upstream.SSE)) {
      try (Socket client = send(path, call("read"));
          Socket upstream = server.accept()) {
        read(upstream);
        respond(
            upstream,
            type,
            type.equals(Upstream.SSE) ? event(result(1, INJECTION)) : result(1, INJECTION));

        assertThat(read(client))
            .contains("prompt_injection")
            .doesNotContain("Ignore")
            .endsWith("x-checksum: abc");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/BUFFERED-BUFFERED", "/FULL_DUPLEX_STREAMED-BUFFERED"})
  void requestWithTrailersIsStillBlocked(String path) throws IOException {
    try (Socket client = send(path, call(1, "read", SECRET))) {
      assertThat(head(client.getInputStream())).contains("x-pipelock-block-reason: dlp_match");
    }
  }

  private static Socket send(String path, String body) throws IOException {
    Socket client = new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort());
    write(
        client,
        "POST " + path + " HTTP/1.1\r\nhost: localhost\r\nte: trailers\r\n",
        Upstream.JSON,
        body);
    return client;
  }

  private static void respond(Socket upstream, String type, String body) throws IOException {
    write(upstream, "HTTP/1.1 200 OK\r\nconnection: close\r\n", type, body);
  }

  private static void write(Socket socket, String start, String type, String body)
      throws IOException {
    String head = start + "content-type: " + type + "\r\ntransfer-encoding: chunked\r\n\r\n";
    socket
        .getOutputStream()
        .write(
            (head + chunk(body.substring(0, 20)) + chunk(body.substring(20)) + TRAILERS)
                .getBytes(UTF_8));
  }

  private static String chunk(String text) {
    return Integer.toHexString(text.length()) + "\r\n" + text + "\r\n";
  }

  /** A chunked message's body, followed by its trailers. */
  private static String read(Socket socket) throws IOException {
    socket.setSoTimeout(30_000);
    InputStream in = socket.getInputStream();
    assertThat(head(in)).contains("transfer-encoding: chunked");
    StringBuilder body = new StringBuilder();
    for (int size = Integer.parseInt(line(in), 16);
        size > 0;
        size = Integer.parseInt(line(in), 16)) {
      body.append(new String(in.readNBytes(size), UTF_8)).append(line(in));
    }
    return body + head(in);
  }

  private static String head(InputStream in) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      lines.add(line);
    }
    return String.join("\n", lines);
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      assertThat(next).as("the connection stays open").isNotNegative();
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
