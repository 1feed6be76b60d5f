package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.notification;
import static dev.sluice.e2e.Rpc.request;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutePolicyTest extends ThroughEnvoy {
  @Override
  String policies() {
    return """
        routes: {mapped: readers}
        policies:
          default: {tools: {deny: ["delete_*"]}}
          readers: {extends: [default, strict], tools: {allow: ["read*", "delete_old"]}}
          open: {}
          bound: {identity: {bound: ferry-bot}, tools: {deny: [x]}}
          limited:
            rate_limits:
              - {per: [agent, tool], limit: 2, window: 1h}
              - {per: [client_address, route, server, method], limit: 3, window: 1h}
          batches:
            tools: {deny: [x]}
            rate_limits: [{per: [agent], limit: 3, window: 1h}]
        """;
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("mapped", "readers", "bound", "limited", "batches")
        .forEach(name -> Routes.add(envoy, name));
    byInitialMetadata(Routes.add(envoy, "initial"), "readers");
    byRouteMetadata(Routes.add(envoy, "metadata"), "readers");
    byInitialMetadata(byRouteMetadata(Routes.add(envoy, "both"), "open"), "readers");
    byRouteMetadata(Routes.add(envoy, "typo"), "raeders");
    Routes.add(envoy, "number").withObject("/metadata/filter_metadata/sluice").put("policy", 7);
  }

  private static void byInitialMetadata(ObjectNode route, String policy) {
    Routes.overrides(route)
        .putArray("grpc_initial_metadata")
        .addObject()
        .put("key", "x-sluice-policy")
        .put("value", policy);
  }

  private static ObjectNode byRouteMetadata(ObjectNode route, String policy) {
    route.withObject("/metadata/filter_metadata/sluice").put("policy", policy);
    return route;
  }

  @ParameterizedTest
  @ValueSource(strings = {"/initial", "/metadata", "/both", "/mapped", "/readers"})
  void routeChoosesItsPolicy(String path) {
    assertThat(agent.post(path, call("read_file")).reason()).isEmpty();
    assertThat(agent.post(path, call("delete_old")).reason()).isEqualTo("tool_policy_deny");
    assertThat(logged(agent.post(path, call("write"))).get("policy").asText()).isEqualTo("readers");
  }

  @Test
  void allowListAlsoFiltersTheList() {
    upstream.answer(
        response(
            1, json("{'tools':[{'name':'write'},{'name':'read_file'},{'name':'delete_old'}]}")));

    assertThat(
            agent.post("/readers", request(1, "tools/list", "{}")).json().findValuesAsText("name"))
        .containsExactly("read_file");
  }

  @Test
  void strictBlocksWhatBalancedRedacts() {
    upstream.answer(result(1, SECRET));

    assertThat(Answer.reasonIn(agent.post("/readers", call("read")).json())).isEqualTo("dlp_match");
  }

  @Test
  void clientCannotChooseAPolicy() {
    Answer answer =
        agent.post(
            "/mcp?policy=open",
            call("delete_all"),
            "x-sluice-policy",
            "open",
            "X-Pipelock-Agent",
            "open");

    assertThat(logged(answer).get("policy").asText()).isEqualTo("default");
  }

  @Test
  void unknownPolicyBlocksAndSaysSo() {
    Answer call = agent.post("/typo", call("read"));

    assertThat(call.reason()).isEqualTo("not_enabled");
    assertThat(call.json().at("/result/content/0/text").asText())
        .contains("'raeders', which is not configured");
    assertThat(agent.get("/typo").status()).isEqualTo(503);
    assertThat(agent.post("/number", call("read")).reason()).isEqualTo("not_enabled");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void boundIdentityWinsAndTheLabelStaysBehind() {
    JsonNode line = logged(agent.post("/bound", call("x"), "X-Pipelock-Agent", "some one"));
    agent.post("/bound", call("read"), "X-Pipelock-Agent", "someone");

    assertThat(line.get("agent").asText()).isEqualTo("ferry-bot");
    assertThat(line.get("agent_label").asText()).isEqualTo("some_one");
    assertThat(upstream.only().headers()).doesNotContainKey("X-Pipelock-Agent");
  }

  @Test
  void noHeaderEscapesALimitAndARefusalUsesUpNoOther() {
    List<String> reasons = new ArrayList<>();
    for (String tool : List.of("a", "a", "a", "A", "a", "b", "c")) {
      String nth = Integer.toString(reasons.size());
      reasons.add(
          agent
              .post(
                  "/limited",
                  call(tool),
                  "X-Pipelock-Agent",
                  "agent" + nth,
                  "X-Forwarded-For",
                  "192.0.2." + nth)
              .reason());
    }

    assertThat(reasons)
        .containsExactly("", "", "rate_limit", "rate_limit", "rate_limit", "", "rate_limit");
  }

  @Test
  void batchIsChargedWholeOrNotAtAll() {
    Function<String, String> send =
        tools ->
            agent
                .post(
                    "/batches",
                    tools
                        .chars()
                        .mapToObj(tool -> call(tool, Character.toString(tool), ""))
                        .collect(Collectors.joining(",", "[", "]")))
                .reason();

    assertThat(Stream.of("abx", "abcd", "ab", "ab", "a", "a").map(send))
        .containsExactly("tool_policy_deny", "rate_limit", "", "rate_limit", "", "rate_limit");
    assertThat(agent.post("/batches", notification("notifications/cancelled", "{}")).reason())
        .isEmpty();
    assertThat(agent.post("/batches", notification("tools/call", json("{'name':'a'}"))).status())
        .isEqualTo(429);
  }
}
