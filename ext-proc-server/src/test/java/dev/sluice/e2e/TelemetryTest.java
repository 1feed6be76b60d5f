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
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TelemetryTest extends ThroughEnvoy {
  @Test
  void decisionsAreCountedAndTimed() {
    agent.post(call("weather"));
    agent.post(call("delete_counted"));

    assertThat(metrics())
        .contains(
            "sluice_decisions_total{action=\"allow\",direction=\"response\",method=\"tools/call\",mode=\"enforce\",policy=\"default\",reason=\"\",route=\"mcp\",tool=\"weather\"} 1.0",
            "sluice_decisions_total{action=\"block\",direction=\"request\",method=\"tools/call\",mode=\"enforce\",policy=\"default\",reason=\"tool_policy_deny\",route=\"mcp\",tool=\"delete_counted\"} 1.0",
            "sluice_processing_seconds_bucket{direction=\"request\",le=\"0.001\"}");
  }

  @Test
  void trafficCannotGrowTheMetricsWithoutBound() {
    try (Gateway flooded = Gateway.start(upstream.uri(), "")) {
      Agent flooder = new Agent(flooded::uri);
      for (int round = 0; round < 10; round++) {
        flooder.post(
            IntStream.range(round * 50, round * 50 + 50)
                .mapToObj(
                    id -> call(id + 2, "tool" + id, "") + "," + notification("made/up" + id, "{}"))
                .collect(Collectors.joining(",", "[", "]")));
      }

      String metrics = new Agent(flooded::admin).get("/metrics").text();
      assertThat(metrics.lines().filter(line -> line.contains("tool=\"tool"))).hasSize(256);
      assertThat(metrics).contains("tool=\"other\"} 244.0").doesNotContain("made/up");
    }
  }

  @Test
  void openStreamsAreCountedUntilTheClientLeaves() throws IOException {
    try (var feed = upstream.feed(Upstream.SSE)) {
      try (var stream = agent.listen("/mcp", "")) {
        assertThat(stream.response().statusCode()).isEqualTo(200);
        await().until(() -> metrics().contains("sluice_open_streams 1.0"));
      }
      feed.send(": anyone there?\n");
      await().until(() -> metrics().contains("sluice_open_streams 0.0"));
    }
  }

  @Test
  void accessLogShowsTheStrictestDecision() {
    upstream.stream(Upstream.SSE, event(progress("one")), event(result(1, INJECTION)));
    agent.post("/late-block", call("fetch"));
    upstream.reset();
    agent.post("/allowed", call("weather_now"));
    Answer denied = agent.post("/denied", call("delete_all"));
    agent.get("/no-message");

    assertThat(accessLog("/late-block").get("reason").asText()).isEqualTo("prompt_injection");
    ObjectNode allowed = (ObjectNode) accessLog("/allowed");
    assertThat(allowed.remove("receipt").asText()).matches("[0-9a-f-]{36}");
    assertThat(allowed)
        .isEqualTo(
            parse(
                json(
                    "{'action':'allow','agent':'127.0.0.1','method':'tools/call','policy':'default','tool':'weather_now'}")));
    assertThat(accessLog("/denied").get("receipt").asText())
        .isEqualTo(denied.header(Answer.REASON + "-Receipt"));
    assertThat(accessLog("/no-message").get("action").asText()).isEqualTo("allow");
  }

  @Test
  void logLineSaysWhereAndWhyButNeverWhat() {
    String params =
        json(
            "{'name':'"
                + SECRET
                + "','arguments':{'a\\u001b[2J\\n\\u202e':['"
                + SECRET
                + "'],'"
                + SECRET
                + "':{'b':'"
                + SECRET
                + "'}}}");

    Answer answer =
        agent.post("/secretive", request(1, "tools/call", params), "X-Pipelock-Agent", SECRET);

    JsonNode line = logged(answer);
    assertThat(line.get("request_id").asText()).isEqualTo(answer.header("X-Pipelock-Request-ID"));
    assertThat(line.get("server").asText()).isEqualTo("mcp_server");
    assertThat(line.at("/findings/1/rules/0").asText()).isEqualTo("aws-access-key-id");
    assertThat(line.at("/findings/1/path").asText())
        .isEqualTo("$.params.arguments.a\u001b[2J\n\u202e[0]");
    assertThat(gateway.decisionLog())
        .allMatch(text -> text.matches("[ -~]+") && !text.contains(SECRET));
    assertThat(metrics() + accessLog("/secretive")).doesNotContain(SECRET);
  }

  @Test
  void secretThatAPolicyLetsPassIsStillNoLabel() {
    try (Gateway lax = Gateway.start(upstream.uri(), "policies: {default: {mode: monitor}}")) {
      new Agent(lax::uri).post(call(SECRET));

      assertThat(new Agent(lax::admin).get("/metrics").text())
          .contains("tool=\"[REDACTED]\"")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void openStreamFollowsAReloadAndEndsWhenTheModeChanges() throws IOException {
    String list = event(response(1, json("{'tools':[{'name':'new'}]}")));
    try (Gateway reloading = Gateway.start(upstream.uri(), "{}");
        var feed = upstream.feed(Upstream.SSE);
        var stream = new Agent(reloading::uri).listen("/mcp", "")) {
      Supplier<String> metrics = () -> new Agent(reloading::admin).get("/metrics").text();
      feed.send(list);
      stream.expect(list);

      reloading.reconfigure("policies: {default: {tools: {deny: [new]}}}");
      await().until(() -> metrics.get().contains("result=\"success\"} 1.0"));
      feed.send(list);
      stream.expect(event(response(1, json("{'tools':[]}"))));

      reloading.reconfigure("policies: {default: {mode: monitor}}");
      await().until(() -> metrics.get().contains("result=\"success\"} 2.0"));
      feed.send(list);
      assertThatThrownBy(stream::nextEvent).isInstanceOf(IOException.class);
    }
  }

  @Test
  void weakSignalPassesWithAWarning() {
    String result = result(1, "key " + "sk_" + "test_" + "4Gq8Zr1Lw7Tn3Vb6Xc9Md2Hs");
    upstream.answer(result);

    Answer answer = agent.post(call("hint"));

    assertThat(answer.text()).isEqualTo(result);
    assertThat(answer.reason()).isEmpty();
    await()
        .until(
            () ->
                gateway.decisionLog().stream()
                    .anyMatch(
                        line ->
                            line.contains("\"action\":\"warn\"")
                                && line.contains("\"tool\":\"hint\"")));
  }

  @Test
  void failedReloadKeepsTheOldPolicyAndShowsInAMetric() {
    try (Gateway reloading =
        Gateway.start(upstream.uri(), "policies: {default: {tools: {deny: [old]}}}")) {
      Agent caller = new Agent(reloading::uri);
      Supplier<String> metrics = () -> new Agent(reloading::admin).get("/metrics").text();

      reloading.reconfigure("policies: {default: {tools: {denny: [new]}}}");
      await().until(() -> metrics.get().contains("sluice_config_last_reload_successful 0.0"));
      assertThat(metrics.get()).contains("sluice_config_reloads_total{result=\"failure\"} 1.0");
      assertThat(caller.post(call("old")).reason()).isEqualTo("tool_policy_deny");

      reloading.reconfigure("policies: {default: {tools: {deny: [new]}}}");
      await().until(() -> metrics.get().contains("sluice_config_last_reload_successful 1.0"));
      assertThat(caller.post(call("old")).reason()).isEmpty();
      assertThat(caller.post(call("new")).reason()).isEqualTo("tool_policy_deny");
    }
  }

  private JsonNode accessLog(String path) {
    Callable<Optional<String>> line =
        () ->
            gateway.envoyOutput().lines().filter(text -> text.contains('"' + path + '"')).findAny();
    return parse(await().until(line, Optional::isPresent).orElseThrow()).get("sluice");
  }
}
