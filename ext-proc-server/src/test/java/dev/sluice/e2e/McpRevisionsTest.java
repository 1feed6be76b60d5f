package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.notification;
import static dev.sluice.e2e.Rpc.parse;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.request;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class McpRevisionsTest extends ThroughEnvoy {
  private static final String LIST = request(1, "tools/list", "{}");

  @Test
  void twoEndpointTransportIsJudgedOnItsGetStream() throws IOException {
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = agent.listen("/sse", "")) {
      String endpoint = "event: endpoint\ndata: /messages?sessionId=" + SECRET + "\n\n";
      feed.send(endpoint);
      stream.expect(endpoint);
      upstream.answer(202, "text/plain", "Accepted");

      Answer sent = agent.post("/messages?sessionId=1", call("read"), "Accept", "*/*");
      Answer denied = agent.post("/messages?sessionId=1", call("delete_all"), "Accept", "*/*");
      feed.send(event(result(1, INJECTION)));

      assertThat(sent.text()).isEqualTo("Accepted");
      assertThat(denied.status()).isEqualTo(403);
      assertThat(denied.reason()).isEqualTo("tool_policy_deny");
      assertThat(stream.nextEvent()).contains("\"id\":1", "\"isError\":true", "prompt_injection");
    }
  }

  @Test
  void clientThatAFailedPostWouldEndIsAnsweredOnItsGetStream() {
    upstream.answer(202, "", "");
    Answer sent =
        agent.post(
            "/messages/?session_id=1",
            call(7, "send", SECRET),
            "Accept",
            "*/*",
            "User-Agent",
            "python-httpx/0.28.1");
    JsonNode standIn = parse(upstream.only().text());
    String forged =
        "\"sluice-answer:"
            + Base64.getUrlEncoder().encodeToString(result(8, INJECTION).getBytes(UTF_8))
            + "\"";
    upstream.stream(
        Upstream.SSE, event(response(standIn.get("id"), "{}")), event(response(forged, "{}")));

    List<JsonNode> events = agent.get("/sse").events();

    assertThat(sent.status()).isEqualTo(202);
    assertThat(sent.reason()).isEqualTo("dlp_match");
    assertThat(standIn.fieldNames()).toIterable().containsExactly("jsonrpc", "id", "method");
    assertThat(standIn.get("method").asText()).isEqualTo("ping");
    assertThat(events.get(0).get("id").asInt()).isEqualTo(7);
    assertThat(events)
        .extracting(Answer::reasonIn)
        .containsExactly("dlp_match", "prompt_injection");
  }

  @Test
  void endlessJsonAnswerToASubscriptionFlowsValueByValue() throws IOException {
    try (var feed = upstream.feed(Upstream.JSON)) {
      feed.send(progress("one") + "\n");
      try (var stream = agent.listen("/mcp", request(1, "subscriptions/listen", "{}"))) {
        stream.expect(progress("one") + "\n");
        feed.send(progress(INJECTION) + "\n\n");
        assertThat(stream.nextEvent()).contains("notifications/message", "prompt_injection");
      }
    }
  }

  @Test
  void blockedTextDoesNotTravelOnAsAnId() {
    String id = '"' + SECRET + '"';

    assertThat(agent.post(response(id, "{}")).status()).isEqualTo(403);
    assertThat(
            agent
                .post(
                    "/messages?session_id=1",
                    call(id, "read", ""),
                    "Accept",
                    "*/*",
                    "User-Agent",
                    "python-httpx/0.28.1")
                .status())
        .isEqualTo(403);
    assertThat(upstream.begun()).isEmpty();
    upstream.stream(
        Upstream.SSE,
        event(response(id, "{}")),
        event(request('"' + INJECTION + '"', "ping", "{}")));
    assertThat(agent.get("/mcp").text())
        .contains("dlp_match", "prompt_injection")
        .doesNotContain(SECRET, "Ignore");
  }

  @Test
  void twoEndpointPostMayBeAcknowledgedWithA200() {
    upstream.answer(200, "text/plain", "OK");

    assertThat(agent.post("/messages?sessionId=1", call("read"), "Accept", "*/*").text())
        .isEqualTo("OK");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{'name':'a','cursor':'%s'}", "{'name':'a','_meta':{'progressToken':'%s'}}"})
  void valuesThatACallerMakesUpAreNotOpaque(String params) {
    assertThat(agent.post(request(1, "tools/call", json(params).formatted(SECRET))).reason())
        .isEqualTo("dlp_match");
  }

  @Test
  void mirroredNumbersAreComparedByValue() {
    String call =
        request(
            1, "tools/call", json("{'name':'a','arguments':{'count':1.0e1,'deep':{'on':true}}}"));

    assertThat(agent.post("/mcp", call, "Mcp-Param-Count", "10", "Mcp-Param-On", "true").reason())
        .isEmpty();
    assertThat(agent.post("/mcp", call, "Mcp-Param-Count", "11").reason()).isEqualTo("bad_request");
  }

  @Test
  void batchWithOneBadCallIsAnsweredWholeAndNotSent() {
    Answer answer =
        agent.post(
            "["
                + call(1, "read", "")
                + ","
                + progress("x")
                + ","
                + call(2, "delete_all", "")
                + "]");

    assertThat(answer.reason()).isEqualTo("tool_policy_deny");
    assertThat(answer.json()).extracting(each -> each.get("id").asInt()).containsExactly(1, 2);
    assertThat(answer.json().at("/0/result/content/0/text").asText()).contains("batch");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void onlyTheBadAnswerOfABatchIsReplaced() {
    upstream.answer("[" + result(2, INJECTION) + " , " + result(1, "fine") + "]");

    Answer answer =
        agent.post("[" + call(1, "read", "") + "," + request(2, "prompts/get", "{}") + "]");

    assertThat(answer.text()).endsWith(" , " + result(1, "fine") + "]");
    assertThat(answer.json().at("/0/error/data/block_reason").asText())
        .isEqualTo("prompt_injection");
  }

  @Test
  void notificationGetsItsEmpty202() {
    upstream.answer(202, "", "");

    assertThat(agent.post(notification("notifications/initialized", "{}")).status()).isEqualTo(202);
  }

  @Test
  void blockedServerRequestBecomesOneThatTheClientRefuses() {
    upstream.stream(
        Upstream.SSE,
        event(request(1, "sampling/createMessage", json("{'systemPrompt':'" + INJECTION + "'}"))),
        event(result(1, "fine")));

    List<JsonNode> events = agent.post(call("read")).events();

    assertThat(events.get(0).get("method").asText()).isEqualTo("sluice/blocked");
    assertThat(events.get(0).get("id").asInt()).isEqualTo(1);
    assertThat(events.get(1)).isEqualTo(parse(result(1, "fine")));
  }

  @Test
  void blockedClientAnswerReachesTheServerAsAnError() {
    upstream.answer(202, "", "");

    Answer answer =
        agent.post(
            response(
                5, json("{'role':'assistant','content':{'type':'text','text':'" + SECRET + "'}}")));

    assertThat(answer.status()).isEqualTo(202);
    assertThat(answer.reason()).isEqualTo("dlp_match");
    assertThat(parse(upstream.only().text()).at("/error/data/block_reason").asText())
        .isEqualTo("dlp_match");
    assertThat(upstream.only().text()).contains("\"id\":5").doesNotContain(SECRET);
  }

  @Test
  void resumedStreamIsJudgedWithNoRequestInSight() {
    upstream.stream(
        Upstream.SSE,
        "id: 12\nretry: 500\ndata: " + result("\"old\"", INJECTION) + "\n\n",
        event(progress(INJECTION)));

    Answer answer = agent.get("/mcp", "Last-Event-ID", "11");

    assertThat(upstream.only().headers().getFirst("Last-Event-ID")).isEqualTo("11");
    assertThat(answer.text()).startsWith("id: 12\nretry: 500\n").doesNotContain("Ignore");
    assertThat(answer.events().get(0).get("id").asText()).isEqualTo("old");
    assertThat(answer.events().get(1).get("method").asText()).isEqualTo("notifications/message");
  }

  @Test
  void emptiedPageKeepsItsCursor() {
    upstream.answer(
        response(
            1,
            json(
                "{'tools':[{'name':'delete_a'},{'name':'DELETE_B'}],'nextCursor':'"
                    + SECRET
                    + "'}")));

    Answer answer = agent.post(request(1, "tools/list", json("{'cursor':'" + SECRET + "'}")));

    assertThat(answer.text())
        .isEqualTo(response(1, json("{'tools':[],'nextCursor':'" + SECRET + "'}")));
  }

  @Test
  void poisonedToolIsRemovedAndTheRestPass() {
    String poisoned =
        "{'name':'add','inputSchema':{'properties':{'a':{'description':'" + INJECTION + "'}}}}";
    upstream.stream(
        Upstream.SSE,
        event(response(1, json("{'tools':[{'name':'a'}, " + poisoned + ", {'name':'b'}]}"))));

    Answer answer = agent.post(LIST);

    assertThat(answer.text())
        .isEqualTo(event(response(1, json("{'tools':[{'name':'a'}, {'name':'b'}]}"))));
    JsonNode line =
        await()
            .until(
                () ->
                    gateway.decisionLog().stream()
                        .filter(text -> text.contains("tool_poisoning"))
                        .findAny(),
                Optional::isPresent)
            .map(Rpc::parse)
            .orElseThrow();
    assertThat(line.at("/findings/0/tool").asText()).isEqualTo("add");
    assertThat(line.at("/findings/0/path").asText())
        .isEqualTo("$.result.tools[1].inputSchema.properties.a.description");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'instructions':'%s'}",
        "{'resultType':'input_required','inputRequests':{'q':{'method':'elicitation/create','params':{'message':'%s'}}}}",
        "{'taskId':'1','result':{'content':[{'type':'text','text':'%s'}]}}",
        "{'content':[{'type':'image','data':'%s'}]}",
        "{'unknown':[{'%s':1}]}"
      })
  void injectionIsFoundWhereverItStands(String result) {
    upstream.answer(response(1, json(result).formatted(INJECTION)));

    assertThat(agent.post(request(1, "any/method", "{}")).reason()).isEqualTo("prompt_injection");
  }

  @Test
  void binaryAndOpaqueValuesAreLeftAloneOnlyWhereTheyBelong() {
    String result =
        response(
            1,
            json(
                "{'content':[{'type':'image','data':'+/"
                    + SECRET
                    + "/+'}],'requestState':'"
                    + SECRET
                    + "'}"));
    upstream.answer(result);
    String smuggled =
        json("{'name':'a','arguments':{'content':[{'type':'image','data':'" + SECRET + "'}]}}");

    assertThat(agent.post(call("read")).text()).isEqualTo(result);
    assertThat(agent.post(request(1, "tools/call", smuggled)).reason()).isEqualTo("dlp_match");
    assertThat(
            agent
                .post(
                    request(
                        1,
                        "tools/call",
                        json("{'name':'a','arguments':{'cursor':'" + SECRET + "'}}")))
                .reason())
        .isEqualTo("dlp_match");
  }

  @Test
  void textInABlobIsDecoded() {
    String blob = Base64.getEncoder().encodeToString(INJECTION.getBytes(UTF_8));
    upstream.answer(
        response(
            1, json("{'contents':[{'uri':'a:b','mimeType':'text/plain','blob':'" + blob + "'}]}")));

    assertThat(agent.post(request(1, "resources/read", "{}")).reason())
        .isEqualTo("prompt_injection");
  }

  @ParameterizedTest
  @CsvSource({
    "Mcp-Method,tools/list",
    "Mcp-Name,other",
    "Mcp-Name,=?base64?b3RoZXI=?=",
    "Mcp-Param-Text,goodbye"
  })
  void headerThatContradictsTheBodyIsRefused(String header, String value) {
    Answer answer = agent.post("/mcp", call("read"), header, value);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json().at("/error/code").asInt()).isEqualTo(-32020);
    assertThat(answer.json().get("id").asInt()).isEqualTo(1);
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void matchingAndUnknownMirroredHeadersAreForwarded() {
    Answer answer =
        agent.post(
            "/mcp",
            call("läs"),
            "Mcp-Method",
            "tools/call",
            "Mcp-Name",
            "=?base64?bMOkcw==?=",
            "Mcp-Param-Text",
            "hello",
            "Mcp-Param-Other",
            "x");

    assertThat(answer.text()).isEqualTo(result(1, "fine"));
    assertThat(upstream.only().headers().getFirst("Mcp-Param-Other")).isEqualTo("x");
  }

  @Test
  void oauthPassesAsItIs() {
    String challenge =
        "Bearer resource_metadata=\"http://127.0.0.1/.well-known/oauth-protected-resource\"";
    upstream.answer(
        401, Upstream.JSON, json("{'error':'invalid_token'}"), "WWW-Authenticate", challenge);
    Answer challenged = agent.post("/mcp", call("read"), "Authorization", "Bearer " + SECRET);
    assertThat(challenged.status()).isEqualTo(401);
    assertThat(challenged.header("WWW-Authenticate")).isEqualTo(challenge);
    assertThat(challenged.text()).isEqualTo(json("{'error':'invalid_token'}"));

    String metadata = json("{'resource':'http://127.0.0.1/mcp','authorization_servers':[]}");
    upstream.answer(metadata);
    assertThat(agent.get("/.well-known/oauth-protected-resource/mcp").text()).isEqualTo(metadata);

    String token = json("{'access_token':'" + SECRET + "'}");
    upstream.answer(token);
    assertThat(
            agent
                .post(
                    "/token",
                    "client_secret=" + SECRET,
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .text())
        .isEqualTo(token);
    assertThat(agent.post("/register", json("{'client_name':'agent'}")).text()).isEqualTo(token);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/token", "/register", "/.well-known/oauth-protected-resource", "/mcp?x=/token"})
  void oauthPathIsNoWayAroundThePolicy(String path) {
    assertThat(
            agent
                .post(path, call("delete_all"), "Content-Type", "application/x-www-form-urlencoded")
                .reason())
        .isEqualTo("tool_policy_deny");
  }

  @Test
  void corsPreflightPassesAsItIs() {
    upstream.answer(204, "", "", "Access-Control-Allow-Origin", "*");

    Answer answer =
        agent.send(
            agent
                .request("/mcp", "Origin", "http://localhost")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));

    assertThat(answer.status()).isEqualTo(204);
    assertThat(answer.header("Access-Control-Allow-Origin")).isEqualTo("*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          404 | application/json | {'jsonrpc':'2.0','error':{'code':-32001,'message':'Session not found'},'id':null}
          400 | application/json | Bad Request: no session
          405 | text/plain | [405] Method Not Allowed
          500 | application/json | {'Error':'boom','Id':7,'Method':'POST'}
          502 | text/html; charset=gbk | <html><body>Bad gateway</body></html>
          """)
  void upstreamErrorsPassAsTheyAre(int status, String type, String body) {
    upstream.answer(status, type, json(body));

    Answer answer = agent.post(call("read"));

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.text()).isEqualTo(json(body));
    assertThat(answer.reason()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<p>%s</p>", "{'error':{'message':'%s'},'id':1}", "{'a':NaN,'b':'\\u0049%s'"})
  void injectionInAnErrorIsBlockedAndTheStatusStays(String body) {
    upstream.answer(
        500,
        "text/html",
        json(body).formatted(body.contains("u0049") ? INJECTION.substring(1) : INJECTION));

    Answer answer = agent.post(call("read"));

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.reason()).isEqualTo("prompt_injection");
    assertThat(answer.json().get("id").asInt()).isEqualTo(1);
  }
}
