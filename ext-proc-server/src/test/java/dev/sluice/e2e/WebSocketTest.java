package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.SocketPeer.BINARY;
import static dev.sluice.e2e.SocketPeer.CLOSE;
import static dev.sluice.e2e.SocketPeer.PING;
import static dev.sluice.e2e.SocketPeer.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.e2e.SocketRig.Pair;
import dev.sluice.testkit.Envoy;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WebSocketTest {
  private static final String POLICIES =
      """
      policies:
        default: {tools: {deny: ['delete_*']}}
        one: {protocol: mcp, concurrency_limits: [{per: [agent], limit: 1}]}
        few: {rate_limits: [{per: [agent], limit: 2, window: 1h, methods: [GET]}]}
        watched: {mode: monitor}
        watched-BUFFERED: {mode: monitor}
        unread: {websocket: {upgrades: unread}}
        closed: {websocket: {upgrades: refuse}, egress: {enabled: true, allow_connect: false}}
        proxy: {egress: {enabled: true}}
      """;

  @AutoClose private final SluiceLog log = new SluiceLog();
  private SocketRig rig;

  @BeforeAll
  void start() throws IOException {
    List<String> routes = List.of("default", "one", "few", "watched", "unread", "closed", "proxy");
    rig = new SocketRig(Envoy.Release.CURRENT, POLICIES, routes);
  }

  @AfterEach
  void hangUp() throws IOException {
    rig.hangUpAll();
  }

  @AfterAll
  void stop() throws IOException {
    String metrics = new Agent(rig.gateway::admin).get("/metrics").text();
    rig.close();
    assertThat(metrics).contains("sluice_failed_streams_total 0.0");
  }

  private static final class Heard implements WebSocket.Listener {
    final BlockingQueue<String> events = new LinkedBlockingQueue<>();

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
      events.add(text.toString());
      socket.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
      events.add(code + " " + reason);
      return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
      events.add(error.toString());
    }
  }

  @Test
  void realClientTalksUntilItSendsASecretInFragments() throws Exception {
    Heard heard = new Heard();
    URI uri = URI.create("ws://" + rig.gateway.uri("/").getAuthority() + "/ws");
    var opening = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(uri, heard);
    SocketPeer server = rig.accept();
    server.agree("");
    WebSocket client = opening.join();

    client.sendText("hello", true).join();
    server.send(TEXT, server.expect(TEXT) + " to you");
    assertThat(heard.events.take()).isEqualTo("hello to you");
    client.sendText("the key is " + SECRET.substring(0, 9), false).join();
    client.sendText(SECRET.substring(9), true).join();

    assertThat(heard.events.take()).startsWith("1008 {\"block_reason\":\"dlp_match\",");
    assertThat(server.expectClose()).isEqualTo("1008");
  }

  @Test
  void closeReachesTheClientOfAServerThatHasSaidNothing() throws IOException {
    Pair pair = rig.open("/default");

    pair.client().send(TEXT, SECRET);

    assertThat(pair.server().answerPingsUntilClose()).isEqualTo("1008");
    pair.server().close();
    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("dlp_match");
  }

  @Test
  void closeReachesTheServerOfAClientThatHasSaidNothing() throws IOException {
    Pair pair = rig.open("/default");

    pair.server().send(TEXT, INJECTION);

    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("prompt_injection");
    pair.client().send(CLOSE, "");
    assertThat(pair.server().expectClose()).isEqualTo("1008");
  }

  @Test
  void ordinaryMessagesPassByteForByteBothWays() throws IOException {
    Pair pair = rig.open("/default");
    for (Pair way :
        List.of(pair, new Pair(/* client= */ pair.server(), /* server= */ pair.client()))) {
      String sent =
          way.client().send(0x01, "a sentence ")
              + way.client().send(0x80, "in two parts")
              + way.client().send(PING, "still there?")
              + way.client().send(BINARY, "\u00ff\u00fe ordinary words\0".repeat(9000));
      assertThat(way.server().read(sent.length())).isEqualTo(sent);
    }
  }

  @Test
  void peersThatIgnoreTheCloseAreCutOffAndHearNothingMore() throws IOException {
    Pair pair = rig.talking("/default");

    pair.server().send(TEXT, INJECTION);

    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("prompt_injection");
    assertThat(pair.server().expectClose()).isEqualTo("1008");
    pair.client().send(TEXT, "are you there?");
    assertThat(pair.server().rest()).isEmpty();
  }

  @Test
  void clientsCloseIsAnsweredThoughTheServerHangsUpAtOnce() throws IOException {
    Pair pair = rig.talking("/default");

    String close = pair.client().send(CLOSE, "\u0003\u00e8done");
    assertThat(pair.server().read(close.length())).isEqualTo(close);
    pair.server().send(CLOSE, "\u0003\u00e8done");
    pair.server().close();

    assertThat(pair.client().expectClose()).isEqualTo("1000 done");
  }

  @ParameterizedTest
  @CsvSource({"c1800a0b0c0d, 1002", "818100000000ff, 1007", "82ff00000000010000010a0b0c0d, 1009"})
  void badFrameClosesBothSidesWithItsCode(String hex, String code) throws IOException {
    Pair pair = rig.talking("/default");

    for (byte each : HexFormat.of().parseHex(hex)) {
      pair.client().write(Character.toString(each & 0xFF));
    }

    assertThat(pair.client().expectClose()).startsWith(code + " {\"block_reason\":");
    assertThat(pair.server().expectClose()).isEqualTo(code);
  }

  @Test
  void resultIsRedactedAndADeniedCallIsAnsweredBeforeTheClose() throws IOException {
    Pair pair = rig.open("/default");

    pair.client().send(TEXT, Rpc.call(1, "read", "notes"));
    pair.server().expect(TEXT);
    pair.server().send(TEXT, Rpc.result(1, "it is " + SECRET));
    assertThat(pair.client().expect(TEXT)).contains("it is [REDACTED:").doesNotContain(SECRET);
    pair.client().send(BINARY, Rpc.call(2, "delete_all", "now"));

    assertThat(pair.client().expect(BINARY)).contains("\"id\":2", "tool_policy_deny");
    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("tool_policy_deny");
    assertThat(pair.server().expectClose()).isEqualTo("1008");
  }

  @Test
  void compressionIsNotOfferedAndAServerThatChoosesItAnywayIsRefused() throws IOException {
    String deflate = "sec-websocket-extensions: permessage-deflate\r\n";
    SocketPeer client = rig.dial().askForUpgrade("/default", deflate);

    assertThat(rig.accept().agree(deflate)).doesNotContain("extensions");

    assertThat(client.readHead()).contains(" 403 ", "block-reason: compressed_response");
  }

  @Test
  void bytesAheadOfTheHandshakesAnswerNeverReachTheServer() throws IOException {
    SocketPeer client = rig.dial().askForUpgrade("/default", "");
    SocketPeer server = rig.accept();
    server.readHead();

    client.write("GET /other HTTP/1.1\r\n\r\n");

    assertThat(client.readHead()).contains(" 400 ", "block-reason: parse_error");
    assertThat(server.rest()).isEmpty();
  }

  @Test
  void serversRefusalIsAnOrdinaryResponse() throws IOException {
    SocketPeer client = rig.dial().askForUpgrade("/default", "");
    SocketPeer server = rig.accept();
    server.readHead();

    server.write(
        "HTTP/1.1 401 No\r\ncontent-length: %d\r\n\r\n%s".formatted(INJECTION.length(), INJECTION));

    assertThat(client.readHead()).contains(" 401 ", "block-reason: prompt_injection");
  }

  @Test
  void upgradeInAnUnfitBodyModeIsRefusedAndTheLogSaysWhatToChange() throws IOException {
    for (String path : List.of("/BUFFERED", "/STREAMED")) {
      assertThat(rig.dial().askForUpgrade(path, "").readHead()).contains(" 403 ", "not_enabled");
    }
    assertThat(log.lines()).anyMatch(line -> line.contains("Refusing an upgrade"));
  }

  @Test
  void envoyNeverSendsOnABufferedUpgradeThatSluiceLetsBy() throws IOException {
    rig.dial().askForUpgrade("/watched-BUFFERED", "");
    await().until(() -> rig.gateway.decisionLog().toString().contains("watched-BUFFERED"));

    rig.dial().askForUpgrade("/default", "");

    assertThat(rig.accept().readHead()).startsWith("GET /default ");
  }

  @Test
  void extendedConnectOfHttp2IsInspectedLikeAnUpgrade() throws IOException {
    StringBuilder headers = new StringBuilder();
    for (String field :
        ":method CONNECT,:protocol websocket,:scheme http,:path /default,:authority a"
            .split(",", -1)) {
      headers.append('\0');
      List.of(field.split(" ", -1))
          .forEach(text -> headers.append((char) text.length()).append(text));
    }
    SocketPeer client = rig.dial().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0");
    client.write(onFirstStream("\1\4", headers.toString()));
    SocketPeer server = rig.accept();
    server.agree("");
    readHttp2Until(client, 1);

    client.write(onFirstStream("\0\0", client.frame(TEXT, SECRET)));

    assertThat(server.answerPingsUntilClose()).isEqualTo("1008");
    assertThat(readHttp2Until(client, 0)).contains("dlp_match");
  }

  private static String onFirstStream(String typeAndFlags, String payload) {
    return "\0\0" + (char) payload.length() + typeAndFlags + "\0\0\0\1" + payload;
  }

  /** The payload of the next frame of a type that has one. */
  private static String readHttp2Until(SocketPeer client, int type) throws IOException {
    while (true) {
      int lengthAndType = client.in.readInt();
      String payload = client.read(5 + (lengthAndType >> 8)).substring(5);
      if ((lengthAndType & 0xFF) == type && !payload.isEmpty()) {
        return payload;
      }
    }
  }

  @Test
  void secretInPiecesOverJsonMessagesIsBlocked() throws IOException {
    Pair pair = rig.talking("/default");

    pair.client().send(TEXT, "{\"text\": \"" + SECRET.substring(0, 12) + "\"}");
    pair.server().expect(TEXT);
    pair.client().send(TEXT, "{\"text\": \"" + SECRET.substring(12) + "\"}");

    assertThat(pair.client().expectClose()).contains("cross_request_deny");
  }

  @Test
  void eachMessageCountsAgainstARateLimit() throws IOException {
    Pair pair = rig.talking("/few");

    pair.client().send(TEXT, "the handshake was the first");
    pair.server().expect(TEXT);
    pair.client().send(TEXT, "one too many");

    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("rate_limit");
  }

  @Test
  void onlyAConnectMayKeepItsBytesFromSluice() throws IOException {
    assertThat(rig.dial().askForUpgrade("/NONE", "").readHead()).contains(" 503 ", "not_enabled");
  }

  @Test
  void otherUpgradesAndRefusedOnesGoNoFurther() throws IOException {
    String spdy = "GET /spdy HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: spdy\r\n\r\n";
    for (SocketPeer client :
        List.of(
            rig.dial().write(spdy),
            rig.dial().askForUpgrade("/closed", ""),
            rig.connect("closed"),
            rig.connect("closed-NONE"),
            rig.connect("default"),
            rig.connect("default-NONE"))) {
      assertThat(client.readHead()).contains(" 403 ", "block-reason: not_enabled");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/watched", "/unread"})
  void monitoredAndUnreadSocketsPassAnything(String path) throws IOException {
    Pair pair = rig.open(path);

    String sent = pair.client().send(TEXT, SECRET) + pair.client().send(0xC3, "broken");

    assertThat(pair.server().read(sent.length())).isEqualTo(sent);
  }

  @Test
  void placeIsFreedByAnAnswerAndByTheSocketsEnd() throws IOException {
    Pair pair = rig.open("/one");
    for (int id = 1; id <= 3; id++) {
      pair.client().send(TEXT, Rpc.call(id, "read", "notes"));
      pair.server().expect(TEXT);
      if (id < 3) {
        pair.server().send(TEXT, Rpc.result(id, "fine"));
        pair.client().expect(TEXT);
      }
    }
    pair.client().send(TEXT, Rpc.call(4, "read", "notes"));
    assertThat(pair.client().expect(TEXT)).contains("rate_limit");
    rig.hangUpAll();

    await()
        .untilAsserted(
            () -> {
              Pair next = rig.open("/one");
              next.client().send(TEXT, Rpc.call(1, "read", "notes"));
              next.server().expect(TEXT);
            });
  }

  @Test
  void killSwitchEndsSilentSocketsAndTunnels() throws IOException {
    Pair socket = rig.talking("/default");
    Pair watched = rig.open("/watched");
    List<Pair> tunnels = List.of(tunnel("proxy"), tunnel("proxy-NONE"));
    try {
      reload(POLICIES + "kill_switch: {enabled: true}", "kill_switch_active");

      assertThat(socket.client().expectClose()).startsWith("1008 ").contains("kill_switch_active");
      assertThat(socket.server().expectClose()).isEqualTo("1008");
      assertThat(watched.server().rest()).isEmpty();
      for (Pair tunnel : tunnels) {
        assertThat(tunnel.server().rest()).isEmpty();
      }
    } finally {
      reload(POLICIES, "tool_policy_deny");
    }
  }

  // The server speaks first, since Envoy 1.39.0 holds the 200 back until it does.
  private Pair tunnel(String route) throws IOException {
    Pair pair = new Pair(rig.connect(route), rig.accept());
    pair.server().write(INJECTION);
    assertThat(pair.client().readHead()).contains(" 200 ");
    assertThat(pair.client().read(INJECTION.length())).isEqualTo(INJECTION);
    pair.client().write(SECRET);
    assertThat(pair.server().read(SECRET.length())).isEqualTo(SECRET);
    return pair;
  }

  @Test
  void reloadedPolicyReachesAnOpenSocket() throws IOException {
    Pair pair = rig.talking("/default");

    reload(POLICIES.replace("default: {", "default: {block_style: jsonrpc_error, "), "-32002");
    pair.client().send(TEXT, Rpc.call("delete_all"));

    assertThat(pair.client().expect(TEXT)).contains("-32002");
  }

  /** Waits until the answer to a denied call shows the new configuration. */
  private void reload(String configuration, String sign) {
    rig.gateway.reconfigure(configuration);
    rig.gateway.reloadNow();
    Agent agent = new Agent(rig.gateway::uri);
    await().until(() -> agent.post(Rpc.call("delete_all")).text().contains(sign));
  }
}
