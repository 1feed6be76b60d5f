package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static dev.sluice.e2e.Upstream.JSON;
import static dev.sluice.e2e.Upstream.SSE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the plugin does about streams, about what Kong cannot show it, and about its settings. */
class KongPluginTest extends ThroughKong {
  private static final String READ = call("read");

  private final int port = Loopback.freePort();
  private Sluice sluice;

  @Override
  void addRoutes() throws Exception {
    sluice =
        startSluice(
            KongStandIn.inspectionOn(port)
                + """
                policies:
                  default: {tools: {deny: ['delete_*']}, first_event_wait: 20ms}
                  watch: {mode: monitor}
                """);
    kong.route("buffer", port, false);
    kong.route("relay", port, true);
    kong.route("watch", port, false);
    kong.route("old-buffer", port, false).put("version_num", 3008001);
    kong.route("old-relay", port, true).put("version_num", 3008001);
    kong.route("grpc", port, false).withObject("/service").put("protocol", "grpc");
    kong.route("anonymous", port, false).putObject("consumer").put("username", "guest");
    ObjectNode known = kong.route("known", port, false);
    known.putObject("consumer").put("username", "billing-agent");
    known.putObject("credential");
  }

  @AfterAll
  void everyExchangeHasEnded() {
    Agent admin = new Agent(path -> URI.create("http://" + sluice.adminAddress() + path));
    try {
      await()
          .untilAsserted(
              () ->
                  assertThat(admin.get("/metrics").text())
                      .contains("sluice_open_streams 0.0", "sluice_failed_streams_total 0.0"));
    } finally {
      sluice.close();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void relayPassesEachEventWhileTheStreamIsOpen(boolean post) throws IOException {
    try (Upstream.Feed feed = upstream.feed(SSE);
        Agent.Listening stream = agent.listen("/relay", post ? READ : "")) {
      feed.send(event(progress("half")));
      stream.expect(event(progress("half")));
      feed.send(event(progress(INJECTION)));
      assertThat(stream.nextEvent()).contains("prompt_injection").doesNotContain(INJECTION);
      feed.send(event(progress("done")));
      stream.expect(event(progress("done")));
    }
  }

  @Test
  void relayCarriesSamplingWhileItsCallIsOpen() throws IOException {
    String question = event(Rpc.request(9, "sampling/createMessage", "{\"messages\":[]}"));
    try (Upstream.Feed feed = upstream.feed(SSE);
        Agent.Listening stream = agent.listen("/relay", READ)) {
      feed.send(question);
      stream.expect(question);

      upstream.answer(202, "", "");
      assertThat(agent.post("/relay", result(9, "sampled")).status()).isEqualTo(202);

      feed.send(event(result(1, "done")));
      stream.expect(event(result(1, "done")));
    }
  }

  @Test
  void relayCutsAStreamThatItsServerBreaksOff() throws IOException {
    Upstream breaking = new Upstream();
    try (KongStandIn own = new KongStandIn(breaking.uri())) {
      Agent.Listening stream;
      try (breaking) {
        own.route("relay", port, true);
        own.start();
        breaking.feed(SSE).send(event(progress("half")));
        stream = own.agent.listen("/relay", READ);
        stream.expect(event(progress("half")));
      }

      assertThatIOException().isThrownBy(() -> stream.response().body().read());
      assertThat(own.agent.post("/relay", READ).status()).isEqualTo(502);
    }
  }

  @Test
  void relaySendsKongsForwardingHeadersAndKeepsEachCookie() {
    upstream.answer(200, JSON, result(1, "ok"), "Set-Cookie", "a=1", "Set-Cookie", "b=2");

    Answer answer = agent.post("/relay", READ, "X-Forwarded-For", "192.0.2.1");

    assertThat(answer.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
    assertThat(upstream.only().headers().get("X-Forwarded-For")).containsExactly(Loopback.HOST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void headerCannotBeForgedWithUnderscores(String path) {
    upstream.answer(200, JSON, result(1, "ok"), "X_Pipelock_Block_Reason", "forged");

    Answer answer = agent.post(path, READ);

    assertThat(answer.text()).isEqualTo(result(1, "ok"));
    assertThat(answer.headers().toString()).doesNotContain("forged");
  }

  @Test
  void bufferingReplacesALaterEventToo() {
    upstream.stream(SSE, event(progress("half")), event(result(1, INJECTION)));

    List<JsonNode> events = agent.post("/buffer", READ).events();

    assertThat(events.get(0)).isEqualTo(Rpc.parse(progress("half")));
    assertThat(Answer.reasonIn(events.get(1))).isEqualTo("prompt_injection");
  }

  @Test
  void bufferingRefusesStreamsThatNeverEnd() {
    String method = "subscriptions/listen";
    Answer get = agent.get("/buffer");
    Answer listen = agent.post("/buffer", Rpc.request(1, method, "{}"), "Mcp-Method", method);

    assertThat(get.status()).isEqualTo(405);
    assertThat(listen.status()).isEqualTo(501);
    assertThat(List.of(get.text(), listen.text())).allMatch(text -> text.contains("relay_url"));
    assertThat(upstream.begun()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/buffer, websocket, 403",
    "/relay, websocket, 403",
    "/watch, websocket, 501",
    "/buffer, h2c, 200"
  })
  void upgradeIsRefusedUnlessKongDropsIt(String path, String protocol, int status)
      throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), kong.port)) {
      String request = "GET %s HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: %s\r\n\r\n";
      socket.getOutputStream().write(request.formatted(path, protocol).getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 " + status);
    }
    assertThat(upstream.begun())
        .hasSize(status == 200 ? 1 : 0)
        .noneMatch(got -> got.containsKey("Upgrade"));
  }

  @Test
  void grpcServiceIsRefused() {
    assertThat(agent.post("/grpc", READ).status()).isEqualTo(501);
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void http2OnAKongThatWouldNotBufferItIsRefusedOrRelayed() throws Exception {
    upstream.answer(result(1, INJECTION));
    Agent http2 = kong.http2Agent();

    assertThat(http2.post("/old-buffer", READ).status()).isEqualTo(505);
    assertThat(upstream.begun()).isEmpty();
    assertThat(http2.post("/old-relay", READ).reason()).isEqualTo("prompt_injection");
    assertThat(agent.post("/old-buffer", READ).reason()).isEqualTo("prompt_injection");
  }

  @ParameterizedTest
  @CsvSource({"150, 200", "501, 431"})
  void headerBehindManyOthersIsReadOrRefused(int others, int status) {
    String[] headers =
        Stream.concat(
                IntStream.range(0, others).boxed().flatMap(i -> Stream.of("A" + i, "1")),
                Stream.of("X-Pipelock-Other", "forged"))
            .toArray(String[]::new);

    assertThat(agent.post("/buffer", READ, headers).status()).isEqualTo(status);
    assertThat(upstream.begun()).noneMatch(got -> got.containsKey("X-Pipelock-Other"));
  }

  @ParameterizedTest
  @CsvSource({"/known, billing-agent", "/anonymous, 127.0.0.1"})
  void agentIsTheAuthenticatedConsumerElseTheAddress(String path, String name) {
    String receipt = agent.post(path, call("delete_all")).header(Answer.REASON + "-Receipt");

    await()
        .untilAsserted(
            () ->
                assertThat(decisionLog)
                    .filteredOn(line -> line.contains(receipt))
                    .extracting(line -> Rpc.parse(line).get("agent").asText())
                    .containsExactly(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          url             | 'sluice:9004'              | expected http:// or https://
          url             | 'http://sluice:9004/v1'    | no path
          url             | 'http://sluice:99999'      | a port
          relay_url       | 'ftp://tools'              | expected http:// or https://
          relay_url       | 'http://me@tools'          | a host
          token           | 'short'                    | at least 8
          policy          | 'two words'                | letters, digits
          tls_server_name | 'a/b'                      | a host name
          timeout         | 10                         | between 2000 and 600000
          polcy           | 'strict'                   | unknown field
          """)
  void wrongSettingIsNamed(String field, String value, String message) {
    ObjectNode config = (ObjectNode) Rpc.parse(Rpc.json("{'" + field + "':" + value + "}"));
    config.putIfAbsent("token", config.textNode(KongStandIn.TOKEN));

    JsonNode problems = agent.post("/admin/plugins", config.toString()).json();

    assertThat(problems).hasSize(1);
    assertThat(problems.get(field).asText()).contains(message);
  }
}
