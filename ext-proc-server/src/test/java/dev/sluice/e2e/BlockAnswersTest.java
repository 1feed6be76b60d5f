package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.notification;
import static dev.sluice.e2e.Rpc.parse;
import static dev.sluice.e2e.Rpc.request;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Compress;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockAnswersTest extends ThroughEnvoy {
  @Override
  String policies() {
    return """
        policies:
          default:
            tools: {deny: ["delete_*"]}
            first_event_wait: 30s
            rate_limits: [{per: [agent], tools: [scarce], limit: 1, window: 1h}]
          errors: {extends: default, block_style: jsonrpc_error}
          statuses: {extends: default, block_style: http_status}
          watching: {extends: default, mode: monitor, limits: {max_message_size: 4KiB}}
          onlooking: {extends: watching}
          redacting: {detection: {secrets: redact}}
        """;
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("errors", "statuses", "watching", "onlooking", "redacting")
        .forEach(name -> Routes.add(envoy, name));
  }

  @Test
  void blockedCallGetsAToolResultAndEveryHeader() {
    Answer answer = agent.post(call(1, "send", SECRET));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.header("Content-Type")).isEqualTo("application/json");
    assertThat(answer.reason()).isEqualTo("dlp_match");
    assertThat(answer.header(Answer.REASON + "-Version")).isEqualTo("1");
    assertThat(answer.header(Answer.REASON + "-Severity")).isEqualTo("critical");
    assertThat(answer.header(Answer.REASON + "-Retry")).isEqualTo("none");
    assertThat(answer.header(Answer.REASON + "-Layer")).isEqualTo("dlp");
    assertThat(answer.header("X-Pipelock-Request-ID")).startsWith("req-");
    String receipt = answer.header(Answer.REASON + "-Receipt");
    assertThat(UUID.fromString(receipt).version()).isEqualTo(7);
    JsonNode result = answer.json().get("result");
    assertThat(result.get("isError").asBoolean()).isTrue();
    assertThat(result.get("resultType").asText()).isEqualTo("complete");
    assertThat(result.at("/_meta/dev.sluice~1block"))
        .isEqualTo(
            parse(
                json(
                    "{'reason':'dlp_match','severity':'critical','retry':'none','receipt':'"
                        + receipt
                        + "'}")));
    assertThat(answer.text()).doesNotContain(SECRET);
    assertThat(upstream.begun()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a\\u0062c\"", "123456789012345678901234567890", "1.0", "-0", "\"\""})
  void blockedCallKeepsItsRequestId(String id) {
    assertThat(agent.post(call(id, "delete_all", "")).text()).contains("\"id\":" + id + ",");
  }

  @Test
  void otherRequestsAndTaskCallsGetAJsonRpcError() {
    for (String request :
        List.of(
            request(3, "resources/read", json("{'uri':'file:///" + SECRET + "'}")),
            request(
                3,
                "tools/call",
                json("{'name':'send','task':{},'arguments':{'a':'" + SECRET + "'}}")))) {
      Answer answer = agent.post(request);

      assertThat(answer.status()).isEqualTo(200);
      assertThat(answer.json().at("/error/code").asInt()).isEqualTo(-31001);
      assertThat(answer.json().at("/error/data/block_reason").asText()).isEqualTo("dlp_match");
    }
  }

  @Test
  void callWithoutAnIdIsStillBlocked() {
    Answer answer = agent.post(notification("tools/call", json("{'name':'delete_all'}")));

    assertThat(answer.status()).isEqualTo(403);
    assertThat(answer.reason()).isEqualTo("tool_policy_deny");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void jsonRpcErrorStyleUsesPipelocksCodes() {
    upstream.answer(result(1, INJECTION));

    assertThat(agent.post("/errors", call("delete_all")).json().at("/error/code").asInt())
        .isEqualTo(-32002);
    assertThat(agent.post("/errors", call(1, "send", SECRET)).json().at("/error/code").asInt())
        .isEqualTo(-32001);
    assertThat(agent.post("/errors", call("read")).json().at("/error/code").asInt())
        .isEqualTo(-32000);
  }

  @Test
  void httpStatusStyleGives403And429() {
    assertThat(agent.post("/statuses", call("scarce")).status()).isEqualTo(200);
    Answer limited = agent.post("/statuses", call("scarce"));
    assertThat(limited.status()).isEqualTo(429);
    assertThat(Integer.parseInt(limited.header("Retry-After"))).isBetween(3000, 3600);
    assertThat(agent.post("/statuses", call("delete_all")).status()).isEqualTo(403);
    upstream.answer(result(1, INJECTION));
    assertThat(agent.post("/statuses", call("read")).status()).isEqualTo(403);
    upstream.stream(Upstream.SSE, event(result(1, INJECTION)));
    Answer streamed = agent.post("/statuses", call("read"));
    assertThat(streamed.status()).isEqualTo(403);
    assertThat(streamed.json().at("/error/data/block_reason").asText())
        .isEqualTo("prompt_injection");
  }

  @Test
  void rateLimitedCallSaysWhenToRetry() {
    agent.post(call("scarce"));

    Answer answer = agent.post(call("scarce"));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.header(Answer.REASON + "-Retry")).isEqualTo("transient");
    assertThat(answer.json().at("/result/content/0/text").asText())
        .contains("Try again in " + answer.header("Retry-After") + " seconds");
  }

  @Test
  void blockedResultKeepsTheSessionAndDropsStructuredContent() {
    String result =
        response(1, json("{'content':[],'structuredContent':{'note':'" + INJECTION + "'}}"));
    upstream.answer(200, Upstream.JSON, result, "Mcp-Session-Id", "s-1");

    Answer answer = agent.post(call("read"));

    assertThat(answer.header("Mcp-Session-Id")).isEqualTo("s-1");
    assertThat(answer.header(Answer.REASON + "-Layer")).isEqualTo("response_scan");
    assertThat(answer.json().get("result").has("structuredContent")).isFalse();
  }

  @Test
  void firstMessageOfAStreamCarriesItsReasonInTheHeaders() {
    upstream.stream(Upstream.SSE, "id: 0\ndata: \n\n", event(result(1, INJECTION)));

    Answer answer = agent.post(call("read"));

    assertThat(answer.reason()).isEqualTo("prompt_injection");
    assertThat(answer.text()).startsWith("id: 0\ndata: \n\nevent: message\n");
  }

  @Test
  void redactedCallGoesOnAndItsAnswerSaysSo() {
    Answer answer = agent.post("/redacting", call(1, "send", "use " + SECRET));

    assertThat(upstream.only().text())
        .isEqualTo(call(1, "send", "use [REDACTED:aws-access-key-id]"));
    assertThat(answer.text()).isEqualTo(result(1, "fine"));
    assertThat(answer.reason()).isEqualTo("dlp_match");
  }

  @Test
  void upstreamsOwn413IsNotTakenForEnvoysInMonitorMode() {
    upstream.answer(413, Upstream.JSON, "{}", Answer.REASON, "forged");

    Answer answer = agent.post("/onlooking", call(1, "read", "x".repeat(5000)));

    assertThat(answer.status()).isEqualTo(413);
    assertThat(answer.reason()).isEmpty();
  }

  @Test
  void monitorModeChangesNothingAndReportsEverything() {
    byte[] stream = Compress.whole("gzip", event(result(1, INJECTION)).getBytes(UTF_8));
    upstream.answer(200, Upstream.SSE, stream, "Content-Encoding", "gzip");
    List<String> requests =
        List.of(call("delete_all"), "{not json", call(1, "read", "x".repeat(5000)));

    for (String request : requests) {
      Answer answer = agent.post("/watching", request);

      assertThat(answer.body()).isEqualTo(stream);
      assertThat(answer.header("Content-Encoding")).isEqualTo("gzip");
      assertThat(answer.reason()).isEmpty();
    }
    assertThat(upstream.received()).extracting(Upstream.Received::text).isEqualTo(requests);
    await()
        .untilAsserted(
            () ->
                assertThat(
                        gateway.decisionLog().stream()
                            .map(Rpc::parse)
                            .filter(line -> line.get("policy").asText().equals("watching")))
                    .extracting(line -> line.get("reason").asText())
                    .containsExactly(
                        "tool_policy_deny",
                        "prompt_injection",
                        "parse_error",
                        "prompt_injection",
                        "data_budget",
                        "prompt_injection"));
  }
}
