package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static dev.sluice.e2e.Upstream.JSON;
import static dev.sluice.e2e.Upstream.SSE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way by which a server could hand an injected value to an agent. */
class CredentialEchoTest extends ThroughEnvoy {
  private static final String VALUE = "Godwit-" + "Whimbrel7";
  private static final String PIN = "8204" + "719356";
  private static final String GONE = "[REDACTED:credential]";

  @AutoClose private final Scratch files = new Scratch();

  /** The JDK's server speaks no trailers. */
  @AutoClose
  private final ServerSocket raw = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());

  CredentialEchoTest() throws IOException {}

  @Override
  String policies() {
    return """
        credentials:
          api: {file: VALUE, to: {servers: mcp_server}, grant: {everyone: true}}
          pin: {type: lock, file: PIN, to: {servers: mcp_server}}
        policies:
          default: {credentials: [api, pin]}
          bare: {limits: {max_message_size: 1KiB}, detection: {secrets: ignore}}
        """
        .replace("VALUE", files.write("value", VALUE).toString())
        .replace("PIN", files.write("pin", PIN).toString());
  }

  @Override
  void configure(ObjectNode envoy) {
    Routes.forEveryMode(envoy);
    Routes.add(envoy, "bare");
    ObjectNode cluster = envoy.withObject("/static_resources/clusters/0").deepCopy();
    cluster.put("name", "raw").withObject("/http_protocol_options").put("enable_trailers", true);
    cluster
        .withObject("/load_assignment/endpoints/0/lb_endpoints/0/endpoint/address/socket_address")
        .put("port_value", raw.getLocalPort());
    envoy.withArray("/static_resources/clusters").add(cluster);
    Routes.add(envoy, "raw").withObject("/route").put("cluster", "raw");
    envoy.withObject(Gateway.HTTP + "/http_protocol_options").put("enable_trailers", true);
  }

  static Stream<String> modes() {
    return Routes.modePaths();
  }

  @ParameterizedTest
  @MethodSource("modes")
  void everyBodyModeInjectsAndRedacts(String path) {
    upstream.answer(200, JSON, result(1, VALUE), "X-Debug", "Bearer " + VALUE);
    Answer single = agent.post(path, call("read"), "Authorization", "own");
    assertThat(upstream.only().headers().get("Authorization")).containsExactly("Bearer " + VALUE);
    assertThat(single.text()).isEqualTo(result(1, GONE));
    assertThat(single.header("X-Debug")).isEqualTo("Bearer " + GONE);

    String stream = event(result(1, VALUE));
    int inTheValue = stream.indexOf(VALUE) + 5;
    upstream.stream(SSE, stream.substring(0, inTheValue), stream.substring(inTheValue));
    assertThat(agent.post(path, call("read")).text()).isEqualTo(event(result(1, GONE)));

    upstream.answer(401, JSON, result(1, VALUE), "WWW-Authenticate", "Bearer");
    Answer refused = agent.post(path, call("read"));
    assertThat(Answer.reasonIn(refused.json())).isEqualTo("authority_mismatch");
    assertThat(refused.header("WWW-Authenticate")).isEmpty();
  }

  Stream<String[]> bodies() {
    return Stream.of(
        new String[] {"200", JSON, response(1, json("{'structuredContent':{'@':1}}"))},
        new String[] {"200", JSON, response(1, json("{'tools':[{'name':'@'}],'nextCursor':'@'}"))},
        new String[] {"200", JSON, json("{'jsonrpc':'2.0','id':1,'error':{'message':'@'}}")},
        new String[] {"500", JSON, json("{'error':'bad key @'}")},
        new String[] {"502", "text/html", "<p>Authorization: Bearer @</p>"},
        new String[] {"202", "text/plain", "accepted @"},
        new String[] {"200", SSE, ":@\nid:@\nevent:@\n@:1\ndata:@\n\n" + event(result(1, "a"))},
        new String[] {"200", SSE, "event: endpoint\ndata: /messages?key=@\n\n"},
        new String[] {"200", SSE, "data: " + result(1, "no blank line @")});
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void onlyTheValueChangesEvenUnderAPolicyThatInjectsNothing(int status, String type, String body) {
    upstream.answer(status, type, body.replace("@", VALUE));

    Answer answer = agent.post("/bare", call("read"));

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.text()).isEqualTo(body.replace("@", GONE));
    assertThat(answer.reason()).isEqualTo("dlp_match");
  }

  @Test
  void oauthAnswerAndSubscriptionAreRedacted() {
    upstream.answer(json("{'access_token':'" + VALUE + "'}"));
    assertThat(agent.post("/token", "{}").text())
        .isEqualTo(json("{'access_token':'" + GONE + "'}"));

    upstream.stream(JSON, Rpc.progress(VALUE));
    assertThat(agent.post(Rpc.request(1, "subscriptions/listen", "{}")).text())
        .isEqualTo(Rpc.progress(GONE));
  }

  @Test
  void idOfAnOversizedEventIsRedacted() {
    upstream.stream(SSE, "id: " + VALUE + "\n" + event(result(1, "a".repeat(2000))));

    assertThat(agent.post("/bare", call("read")).text()).startsWith("id: " + GONE + "\n");
  }

  @Test
  void compressedBinaryDataLosesTheValueAndStaysBase64() throws IOException {
    String data = Base64.getEncoder().encodeToString(("GIF89a;" + VALUE + ";").getBytes(UTF_8));
    var gzip = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(gzip)) {
      out.write(
          response(1, json("{'content':[{'type':'image','data':'" + data + "'}]}"))
              .getBytes(UTF_8));
    }
    upstream.answer(200, JSON, gzip.toByteArray(), "Content-Encoding", "gzip");

    String received = agent.post(call("read")).json().at("/result/content/0/data").asText();

    assertThat(new String(Base64.getDecoder().decode(received), ISO_8859_1))
        .startsWith("GIF89a")
        .doesNotContain("God", "rel7");
  }

  @Test
  void whatCannotBeEditedIsBlocked() {
    upstream.answer(500, "text/plain; charset=utf-16", VALUE.getBytes(UTF_16));
    assertThat(Answer.reasonIn(agent.post(call("read")).json())).isEqualTo("dlp_match");

    upstream.answer(response(1, json("{'structuredContent':{'pin':" + PIN + "}}")));
    Answer number = agent.post(call("read"));
    assertThat(Answer.reasonIn(number.json())).isEqualTo("parse_error");
    assertThat(number.text()).doesNotContain(PIN);
  }

  @Test
  void headersThatCannotBeEditedAreRemoved() {
    upstream.answer(
        302, "", "", "X-" + VALUE, "1", "Set-Cookie", "k=" + VALUE, "Location", "/a?k=" + VALUE);

    Answer answer = agent.get("/mcp");

    assertThat(answer.header("Location")).isEqualTo("/a?k=" + GONE);
    assertThat(answer.headers().map().toString()).doesNotContainIgnoringCase(VALUE);
  }

  @Test
  void trailersAreRedacted() throws IOException {
    raw.setSoTimeout(30_000);
    try (Socket client = new Socket(raw.getInetAddress(), gateway.uri("/").getPort())) {
      client.setSoTimeout(30_000);
      write(client, "GET /raw HTTP/1.1\nhost: localhost\nte: trailers\nconnection: close\n\n");
      try (Socket server = raw.accept()) {
        assertThat(server.getInputStream().read()).isEqualTo('G');
        write(server, "HTTP/1.1 200 OK\ntransfer-encoding: chunked\n\n");
        write(server, "2\nok\n0\nx-debug: " + VALUE + "\n\n");

        assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
            .contains("x-debug: " + GONE);
      }
    }
  }

  @Test
  void namesAndPathsThatHoldTheValueAreMaskedWhereverTheyAreWritten() {
    String params = "{'name':'t-%s','arguments':{'%s':'%s'}}".formatted(VALUE, VALUE, Rpc.SECRET);

    Answer blocked =
        agent.post("/mcp", Rpc.request(1, "tools/call", json(params)), "X-Pipelock-Agent", VALUE);

    assertThat(logged(blocked).toString()).contains("t-" + GONE, "arguments." + GONE);
    await().until(() -> gateway.envoyOutput().contains("t-" + GONE));
    assertThat(gateway.decisionLog() + gateway.envoyOutput() + metrics()).doesNotContain(VALUE);
  }

  private static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.replace("\n", "\r\n").getBytes(UTF_8));
  }
}
