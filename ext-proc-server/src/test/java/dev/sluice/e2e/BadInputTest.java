package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.parse;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.request;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Compress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest extends ThroughEnvoy {
  private static final int LIMIT = 16 << 20;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          400 | {'jsonrpc':'2.0','id':1,'method':'ping'
          400 | {'jsonrpc':'2.0','id':1,'method':'ping'}{'jsonrpc':'2.0','id':2,'method':'tools/call'}
          400 | {'jsonrpc':'2.0','id':1,'id':2,'method':'ping'}
          400 | []
          400 | {'hello':'world'}
          400 | plain text
          200 | [{'jsonrpc':'2.0','id':1,'method':'ping'},7]
          200 | {'jsonrpc':'2.0','id':1,'method':'ping','method':'tools/call'}
          200 | {'jsonrpc':'2.0','id':1,'method':'ping','\\u006dethod':'tools/call'}
          200 | {'jsonrpc':'2.0','id':1,'method':'ping','Method':'tools/call'}
          400 | {'jsonrpc':'2.0','id':1,'METHOD':'tools/call','params':{'name':'delete_all'}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','paramſ':{'name':'delete_all'}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'a','Name':'delete_all'}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name\\u0000':'delete_all','name':'a'}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':['delete_all']}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','params':['delete_all']}
          200 | {'jsonrpc':'2.0','id':1,'method':'Tools/Call','params':{'name':'delete_all'}}
          200 | {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'a','arguments':{'x':1,'x':2}}}
          200 | {'jsonrpc':'2.0','id':1,'method':'ping','result':{}}
          """)
  void unreadableRequestIsAParseError(int status, String body) {
    Answer answer = agent.post(json(body));

    assertThat(answer.reason()).isEqualTo("parse_error");
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.json().toString()).contains("parse_error");
    assertThat(upstream.begun()).isEmpty();
  }

  @Override
  String policies() {
    return """
    policies:
      default: {tools: {deny: ['delete_*']}}
      mcp-only: {protocol: mcp}
      listed: {tools: {allow: [read]}}
      closed: {access: {default: deny}}
    """;
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("mcp-only", "listed", "closed").forEach(name -> Routes.add(envoy, name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "{'hello':'world'}", "plain text", "a=b"})
  void bodyThatIsNotJsonRpcPassesOnlyWhereThePolicyLeavesRoomForIt(String text) {
    String body = json(text);
    for (String type : List.of("text/plain", "application/x-www-form-urlencoded")) {
      assertThat(agent.post("/mcp-only", body, "Content-Type", type, "Accept", "*/*").reason())
          .isEqualTo("parse_error");
      assertThat(
              agent
                  .post("/", body, "Content-Type", type, "Accept", "*/*", "Mcp-Session-Id", "s")
                  .reason())
          .isEqualTo("parse_error");
      assertThat(agent.post("/listed", body, "Content-Type", type, "Accept", "*/*").reason())
          .isEqualTo("request_policy_deny");
      assertThat(agent.post("/closed", body, "Content-Type", type, "Accept", "*/*").reason())
          .isEqualTo("request_policy_deny");
    }
    assertThat(agent.post("/", "{broken", "Accept", "*/*").reason()).isEqualTo("parse_error");
    assertThat(upstream.begun()).isEmpty();

    assertThat(agent.post("/notes", body, "Content-Type", "text/plain", "Accept", "*/*").reason())
        .isEmpty();
    assertThat(upstream.only().text()).isEqualTo(body);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain",
        "image/png",
        "application/x-www-form-urlencoded",
        "multipart/form-data; boundary=b"
      })
  void deniedToolIsRefusedWhateverThePathAndTheContentTypeClaim(String type) {
    for (String path : List.of("/mcp", "/v1/messages", "/v1/message:send")) {
      assertThat(agent.post(path, call("delete_all"), "Content-Type", type).reason())
          .isEqualTo("tool_policy_deny");
      assertThat(agent.post(path, call("delete_all") + " junk", "Content-Type", type).reason())
          .isEqualTo("parse_error");
    }
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void otherEncodingsThanUtf8AreParseErrors() {
    assertThat(agent.post("/mcp", call(1, "read", "caf\u00e9").getBytes(ISO_8859_1)).text())
        .contains("invalid UTF-8 at byte");
    assertThat(agent.post("/mcp", call("read").getBytes(StandardCharsets.UTF_16LE)).reason())
        .isEqualTo("parse_error");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void argumentsMayDifferByCaseAndHoldLoneSurrogates() {
    String request =
        request(
            1,
            "tools/call",
            json("{'name':'run','arguments':{'http_proxy':'','HTTP_PROXY':'\\ud83d','Method':1}}"));

    agent.post(request);

    assertThat(upstream.only().text()).isEqualTo(request);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'result':{},'id':1,",
        "{'result':{},'result':{'a':1},'id':1}",
        "{'Result':{},'id':1}",
        "{'result':{'a':NaN},'id':1}"
      })
  void unreadableResponseStillAnswersTheCall(String body) {
    upstream.answer(json(body));
    assertThat(Answer.reasonIn(agent.post(call("read")).json())).isEqualTo("parse_error");

    upstream.stream(Upstream.SSE, event(json(body)), event(progress("goes on")));
    List<JsonNode> events = agent.post(call("read")).events();
    assertThat(Answer.reasonIn(events.get(0))).isEqualTo("parse_error");
    assertThat(events.get(1)).isEqualTo(parse(progress("goes on")));
  }

  @Test
  void unreadableEventAnswersTheCallOnlyIfNothingElseDoes() {
    upstream.stream(Upstream.SSE, event("ping"), event(result(1, "fine")));
    List<JsonNode> answered = agent.post(call("read")).events();
    upstream.stream(Upstream.SSE, event("<html>Sign in</html>"));
    List<JsonNode> unanswered = agent.post(call("read")).events();

    assertThat(answered).extracting(event -> event.has("id")).containsExactly(false, true);
    assertThat(answered.get(1)).isEqualTo(parse(result(1, "fine")));
    assertThat(unanswered).extracting(Answer::reasonIn).containsExactly("", "parse_error");
  }

  @Test
  void resultWithNanIsAnsweredOnAGetStreamToo() {
    upstream.stream(Upstream.SSE, event(response(4, json("{'mean':NaN}"))));

    assertThat(agent.get("/sse").events())
        .singleElement()
        .matches(event -> event.get("id").asInt() == 4);
  }

  @Test
  void floodOfBadEventsEndsItsStream() {
    byte[] flood = Compress.whole("gzip", "data:x\n\n".repeat(2_000_000).getBytes(UTF_8));
    upstream.answer(200, Upstream.SSE, flood, "Content-Encoding", "gzip");

    Answer answer = agent.post(call("read"));

    assertThat(answer.body().length).isLessThan(300_000);
    assertThat(answer.events().get(answer.events().size() - 1).toString())
        .contains("\"id\":1", "little but blocked messages");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | application/json; x=text/event-stream | ' %s'
          200 | application/json; x=text/event-stream | \\n%s
          200 | text/plain | x\\n\\ndata: %s\\n\\n
          202 | text/event-stream | {\\n\\ndata: %s\\n\\n
          200 | text/event-stream | : x\u2028data: %s\\n\\n
          200 | text/event-stream | id: x\u2028data:%s\\n\\n
          """)
  void messageCannotHideInWhatLooksLikeText(int status, String type, String framing) {
    upstream.answer(
        status,
        type,
        framing
            .translateEscapes()
            .formatted(response(1, json("{'tools':[{'name':'delete_all'}]}"))));

    assertThat(agent.get("/mcp").text()).doesNotContain("delete_all");
    assertThat(agent.post(request(1, "tools/list", "{}")).text())
        .contains("\"id\":1")
        .doesNotContain("delete_all");
  }

  @Test
  void messagesOfExactlyTheLimitPass() {
    String request = padded(text -> call(1, "read", text), LIMIT);
    String response = padded(text -> result(1, text), LIMIT);
    upstream.answer(response);

    Answer answer = agent.post(request);

    assertThat(answer.status()).isEqualTo(200);
    assertThat(Arrays.equals(upstream.only().body(), request.getBytes(UTF_8))).isTrue();
    assertThat(Arrays.equals(answer.body(), response.getBytes(UTF_8))).isTrue();
  }

  @Test
  void declaredOversizeIsRefusedBeforeTheBodyIsSent() throws IOException {
    String refusal = exchange("content-length: " + (LIMIT + 1) + "\r\n\r\n");

    assertThat(refusal)
        .contains(
            " 413 ",
            "x-pipelock-block-reason: data_budget",
            "16777216 bytes (limits.max_message_size)");
  }

  @Test
  void chunkedOversizeIsRefusedWithItsReason() throws IOException {
    String refusal =
        exchange(
            "transfer-encoding: chunked\r\n\r\n"
                + Integer.toHexString(LIMIT + 1)
                + "\r\n"
                + " ".repeat(LIMIT + 1));

    assertThat(refusal)
        .contains(
            " 413 ",
            "x-pipelock-block-reason: data_budget",
            "content-type: application/json",
            "16777216 bytes");
    assertThat(
            parse(refusal.substring(refusal.indexOf('{'), refusal.lastIndexOf('}') + 1))
                .at("/error/data/block_reason")
                .asText())
        .isEqualTo("data_budget");
  }

  @Test
  void limitAppliesAfterDecompression() {
    byte[] bomb =
        Compress.whole("gzip", padded(text -> call(1, "read", text), LIMIT + 1).getBytes(UTF_8));
    assertThat(agent.post("/mcp", bomb, "Content-Encoding", "gzip").status()).isEqualTo(413);

    upstream.answer(200, Upstream.JSON, bomb, "Content-Encoding", "gzip");
    assertThat(agent.post(call("read")).reason()).isEqualTo("response_size");
  }

  @Test
  void oversizedResponseIsRefusedWithoutWaitingForItsEnd() {
    try (var feed = upstream.feed(Upstream.JSON)) {
      feed.send("[" + " ".repeat(LIMIT));

      Answer answer = agent.post(call("read"));

      assertThat(Answer.reasonIn(answer.json())).isEqualTo("response_size");
      assertThat(answer.text()).contains("limits.max_message_size");
    }
  }

  @Test
  void oversizedEventIsReplacedAndTheStreamGoesOn() throws IOException {
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = agent.listen("/mcp", call("read"))) {
      feed.send("id: 4\ndata: " + "x".repeat(LIMIT));
      assertThat(stream.nextEvent())
          .startsWith("id: 4\ndata: ")
          .contains("\"id\":1", "response_size");
      feed.send("more\n\n" + event(progress("next")));
      stream.expect(event(progress("next")));
    }
  }

  @Test
  void depthAndBatchLimitsAreExactAndNamed() {
    IntFunction<String> nested =
        depth -> request(1, "ping", "[".repeat(depth - 1) + "]".repeat(depth - 1));
    IntFunction<String> batch =
        size ->
            IntStream.range(0, size)
                .mapToObj(id -> request(id, "ping", "{}"))
                .collect(Collectors.joining(",", "[", "]"));

    assertThat(agent.post(nested.apply(200)).reason()).isEmpty();
    assertThat(agent.post(nested.apply(201)).text())
        .contains("\"id\":1", "200 levels (limits.max_depth)");
    assertThat(agent.post(nested.apply(100_000)).text()).contains("limits.max_depth");
    assertThat(agent.post(batch.apply(100)).reason()).isEmpty();
    assertThat(agent.post(batch.apply(101)).text()).contains("100 messages (limits.max_batch)");
    assertThat(upstream.received()).hasSize(2);
  }

  private static String padded(UnaryOperator<String> message, int size) {
    return message.apply("x".repeat(size - message.apply("").length()));
  }

  private String exchange(String rest) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              ("POST /mcp HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n" + rest)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
