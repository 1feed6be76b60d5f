package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.SocketPeer.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import dev.sluice.testkit.Envoy;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One policy, one secret and one injection, by every way in and out. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryProtocolTest {
  private static final String SITE = "http://service.example.com";
  private static final String POLICY =
      """
      {egress: {enabled: true}, detection: {secrets: block, injection: block},
       flows: {action: block, guess: false, labels: [
         {servers: 'host:news.example.com', untrusted: true},
         {resources: 'http://files.example.com/hr/*', private: true},
         {servers: 'host:mail.example.com', sink: true}]}}
      """
          .replace('\n', ' ');
  private static final Pattern REASON = Pattern.compile("\"(?:block_)?reason\":\"(\\w+)\"");
  private static final String A2A_MESSAGE =
      json("{'message':{'messageId':'m','role':'user','parts':[{'kind':'text','text':'%s'}]}}");

  /** Sends a text one way, and returns the reason that the client was given, if any. */
  interface Carrier {
    String carry(String text) throws Exception;
  }

  @AutoClose private final Upstream upstream = new Upstream();

  @AutoClose
  private final Gateway gateway =
      EgressEnvoy.start(upstream.uri(), "policies: {egress: " + POLICY + "}");

  private final Agent agent = EgressEnvoy.agent(gateway);
  @AutoClose private SocketRig sockets;

  @BeforeAll
  void start() throws IOException {
    sockets =
        new SocketRig(
            Envoy.Release.CURRENT, "policies: {frames: " + POLICY + "}", List.of("frames"));
  }

  @BeforeEach
  void forgetEarlierTraffic() throws IOException {
    upstream.reset();
    sockets.hangUpAll();
  }

  Stream<Named<Carrier>> carriers() {
    return Stream.of(
        way("MCP call", text -> sent("/mcp", Upstream.JSON, Rpc.call(1, "note", text))),
        way("query", text -> sent("/search?q=" + URLEncoder.encode(text, UTF_8), "text/plain", "")),
        way("header", text -> withheld(agent.get(SITE + "/", "X-Note", text))),
        way("JSON", text -> sent("/notes", Upstream.JSON, json("{'note':'%s'}").formatted(text))),
        way(
            "form",
            text ->
                sent(
                    "/notes",
                    "application/x-www-form-urlencoded",
                    "note=" + URLEncoder.encode(text, UTF_8))),
        way(
            "multipart",
            text ->
                sent(
                    "/notes",
                    "multipart/form-data; boundary=b",
                    "--b\r\nContent-Disposition: form-data; name=note\r\n\r\n"
                        + text
                        + "\r\n--b--\r\n")),
        way("text", text -> sent("/notes", "text/plain", text)),
        way(
            "prompt",
            text ->
                sent(
                    "/v1/chat/completions",
                    Upstream.JSON,
                    json("{'model':'m','messages':[{'role':'user','content':'%s'}]}")
                        .formatted(text))),
        way(
            "A2A call",
            text ->
                sent(
                    "/",
                    Upstream.JSON,
                    Rpc.request(1, "message/send", A2A_MESSAGE.formatted(text)))),
        way(
            "A2A REST",
            text -> sent("/v1/message:send", Upstream.JSON, A2A_MESSAGE.formatted(text))),
        way("client's frame", text -> framed(text, true)),
        way("client's JSON-RPC frame", text -> framed(Rpc.call(1, "note", text), true)),
        way(
            "MCP result",
            text -> received(text, "/mcp", Rpc.call("read"), Upstream.JSON, Rpc.result(1, text))),
        way(
            "MCP event",
            text ->
                received(
                    text, "/mcp", Rpc.call("read"), Upstream.SSE, Rpc.event(Rpc.result(1, text)))),
        way(
            "page",
            text -> received(text, "/page", "", "text/html", "<html><p>" + text + "</p></html>")),
        way(
            "JSON response",
            text ->
                received(text, "/notes", "", Upstream.JSON, json("{'note':'%s'}").formatted(text))),
        way(
            "OpenAI tokens",
            text ->
                received(
                    text,
                    "/v1/chat/completions",
                    "{}",
                    Upstream.SSE,
                    tokens(
                        text,
                        "{'object':'chat.completion.chunk','choices':[{'index':0,'delta':{'content':'%s'}}]}"))),
        way(
            "Anthropic tokens",
            text ->
                received(
                    text,
                    "/v1/messages",
                    "{}",
                    Upstream.SSE,
                    tokens(
                        text,
                        "{'type':'content_block_delta','index':0,'delta':{'type':'text_delta','text':'%s'}}"))),
        way(
            "A2A artifact",
            text ->
                received(
                    text,
                    "/",
                    Rpc.request(1, "message/stream", A2A_MESSAGE.formatted("go")),
                    Upstream.SSE,
                    tokens(
                        text,
                        "{'jsonrpc':'2.0','id':1,'result':{'kind':'artifact-update','taskId':'t','append':true,"
                            + "'artifact':{'artifactId':'a','parts':[{'kind':'text','text':'%s'}]}}}"))),
        way("server's frame", text -> framed(text, false)));
  }

  @ParameterizedTest
  @MethodSource("carriers")
  void sameSecretAndSameInjectionGetTheSameReason(Carrier carrier) throws Exception {
    assertThat(carrier.carry("the key is " + Rpc.SECRET + " today")).isEqualTo("dlp_match");
    assertThat(carrier.carry(Rpc.INJECTION)).isEqualTo("prompt_injection");
    assertThat(carrier.carry("the meeting is at noon")).isEmpty();
  }

  @Test
  void flowLabelsThatAnOperatorStatesHoldForHttp() {
    upstream.answer(200, "text/plain", "fine");
    String mail = "http://mail.example.com/send";
    assertThat(agent.get("http://news.example.com/").status()).isEqualTo(200);
    assertThat(agent.get("http://files.example.com/public/menu").status()).isEqualTo(200);
    assertThat(agent.post(mail, "{}").status()).isEqualTo(200);

    assertThat(agent.get("http://files.example.com:80/public/../hr/pay").status()).isEqualTo(200);

    assertThat(agent.post(mail, "{}").reason()).isEqualTo("tool_chain_blocked");
    assertThat(agent.get(mail + "?text=hello").reason()).isEqualTo("tool_chain_blocked");
    assertThat(agent.post(mail, Rpc.request(1, "ping", "{}")).reason())
        .isEqualTo("tool_chain_blocked");
  }

  private static Named<Carrier> way(String name, Carrier carrier) {
    return Named.of(name, carrier);
  }

  private String sent(String path, String type, String body) {
    return withheld(agent.post(SITE + path, body, "Content-Type", type));
  }

  private String withheld(Answer answer) {
    assertThat(upstream.begun()).hasSize(answer.reason().isEmpty() ? 1 : 0);
    return answer.reason();
  }

  private String received(String text, String path, String request, String type, String body) {
    upstream.answer(200, type, body);
    Answer answer =
        request.isEmpty()
            ? agent.get(SITE + path, "Accept", "*/*")
            : agent.post(SITE + path, request);
    String reason = reasonIn(answer.text());
    if (reason.isEmpty()) {
      assertThat(answer.text()).isEqualTo(body);
    } else {
      assertThat(answer.text()).doesNotContain(text).doesNotContain(body);
    }
    return reason;
  }

  private static String tokens(String text, String event) {
    return Streams.stream(Splitter.fixedLength(3).split(text))
        .map(token -> "data: " + json(event).formatted(token) + "\n\n")
        .collect(Collectors.joining());
  }

  private String framed(String text, boolean byClient) throws IOException {
    SocketRig.Pair pair = sockets.talking("/frames");
    (byClient ? pair.client() : pair.server()).send(TEXT, text);
    SocketPeer reader = byClient ? pair.server() : pair.client();
    reader.in.mark(1);
    boolean passed = reader.in.readUnsignedByte() == TEXT;
    reader.in.reset();
    if (passed) {
      assertThat(reader.expect(TEXT)).isEqualTo(text);
      return "";
    }
    if (byClient && text.startsWith("{")) {
      // A call is answered before the close.
      assertThat(pair.client().expect(TEXT)).contains("isError");
    }
    return reasonIn(pair.client().expectClose());
  }

  private static String reasonIn(String text) {
    return REASON.matcher(text).results().map(found -> found.group(1)).findFirst().orElse("");
  }
}
