package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.identity.ApiKeys;
import io.lettuce.core.RedisClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Each test has agents of its own, and its calls alternate between the replicas. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FlowLabelsTest {
  private static final String STOPPED = "tool_chain_blocked";
  private static final List<String> AGENTS =
      List.of("web-first", "file-first", "other", "warned", "trusted", "hinted", "reader", "asked");

  @AutoClose
  private final Replicas replicas =
      new Replicas(
          """
          agents: {%s}
          policies:
            blind:
              extends: [strict]
              detection:
                secrets: ignore
                personal_data: ignore
                financial_data: ignore
                injection: ignore
                tool_poisoning: ignore
                dangerous_arguments: ignore
            asking: {flows: {action: ask}, sequences: {action: ask}, approvals: {hold: 0s}}
            hub:
              flows:
                sources:
                  - {tools: list_issues, item_integrity: role, min_integrity: member}
          """
              .formatted(
                  AGENTS.stream()
                      .map(
                          name ->
                              "%s: {api_keys: ['%s']}".formatted(name, ApiKeys.hashOf(keyOf(name))))
                      .collect(Collectors.joining(", "))),
          envoy -> List.of("blind", "hub", "asking").forEach(name -> Routes.add(envoy, name)));

  private final List<Agent> gateways =
      List.of(new Agent(replicas.first::uri), new Agent(replicas.second::uri));
  private final Agent admin = new Agent(replicas.second::admin);
  private int turn;

  @BeforeEach
  void forgetEarlierTraffic() {
    replicas.upstream.reset();
  }

  @Test
  void mailAfterAWebPageAndAPrivateFileIsStoppedUntilTheLabelsAreCleared() throws Exception {
    assertThat(reasons("web-first", "/blind", "fetch", "read_file", "send_mail", "send_mail"))
        .containsExactly("", "", STOPPED, STOPPED);
    assertThat(replicas.upstream.received()).hasSize(2);
    assertThat(reasons("other", "/blind", "send_mail", "send_mail")).containsOnly("");
    assertThat(Replicas.command(replicas.first, "flows", "show").out())
        .containsPattern("web-first +untrusted +fetch +20")
        .containsPattern("web-first +private +read_file +20");

    Run cleared =
        Replicas.command(replicas.first, "flows", "clear", "web-first", "--label", "b", "--json");

    assertThat(cleared.json().properties())
        .extracting(Map.Entry::getKey)
        .containsExactly(
            "key",
            "previous_task_id",
            "current_task_id",
            "current_task_label",
            "taint_cleared",
            "runtime_overrides_cleared");
    assertThat(reasons("web-first", "/blind", "send_mail", "send_mail")).containsOnly("");
  }

  @Test
  void flowAndSequenceShareOneApprovalAndAResetClearsBoth() throws Exception {
    assertThat(reasons("asked", "/asking", "get_issue", "get_secret", "send_mail"))
        .containsExactly("", "", "timeout");
    JsonNode pending =
        await()
            .until(
                () -> Replicas.command(replicas.first, "approvals", "list", "--json").json(),
                list -> !list.get("approvals").isEmpty());
    assertThat(pending.get("approvals")).hasSize(1);
    Replicas.command(
        replicas.second, "approvals", "approve", pending.at("/approvals/0/id").asText());
    await().until(() -> call("asked", "/asking", "send_mail").reason().isEmpty());
    assertThat(reasons("asked", "/asking", "send_mail")).containsExactly("timeout");
    assertThat(replicas.upstream.received()).hasSize(3);

    assertThat(post("asked/reset", "").status()).isEqualTo(200);
    assertThat(reasons("asked", "/asking", "send_mail", "send_mail")).containsOnly("");
  }

  @Test
  void readsCountInEitherOrderAndWhereverTheirResultsGo() {
    replicas.upstream.answer(202, "", "");

    assertThat(reasons("file-first", "/blind?sessionId=one", "read_file", "fetch"))
        .containsOnly("");
    assertThat(reasons("file-first", "/blind", "send_mail")).containsExactly(STOPPED);
  }

  @Test
  void balancedWarnsAndPassesAndRepeatedCallsWriteNothing() {
    assertThat(reasons("warned", "/mcp", "get_issue", "read_file")).containsOnly("");
    for (Gateway replica : List.of(replicas.first, replicas.second)) {
      await()
          .until(() -> flowsOf(new Agent(replica::admin), "warned").findValues("at").size() == 2);
    }
    String stored = storedFlows();

    assertThat(reasons("warned", "/mcp", "read_file", "get_issue", "get_issue", "read_file"))
        .containsOnly("");
    assertThat(reasons("warned", "/mcp", "send_mail", "send_mail")).containsOnly("");

    assertThat(replicas.upstream.received()).hasSize(8);
    for (Gateway replica : List.of(replicas.first, replicas.second)) {
      await()
          .untilAsserted(
              () ->
                  assertThat(replica.decisionLog())
                      .anySatisfy(
                          line ->
                              assertThat(line).contains("\"warned\"", "\"warn\"", "flows.action")));
    }
    assertThat(storedFlows()).contains("warned").isEqualTo(stored);
  }

  @Test
  void trustLetsOneSinkThroughAndBadOnesAreRefused() {
    String trust =
        Rpc.json(
            "{'scope':'task','action_match':'mcp:send_mail','expires_at':'2999-01-01T00:00:00Z'}");
    reasons("trusted", "/blind", "search_emails");

    assertThat(post("trusted/trust", trust).json())
        .isEqualTo(
            Rpc.parse(Rpc.json("{'key':'trusted','task_id':'task-0',") + trust.substring(1)));
    assertThat(reasons("trusted", "/blind", "send_mail", "send_mail", "create_issue"))
        .containsExactly("", "", STOPPED);
    assertThat(
            List.of(
                post("nobody/trust", trust),
                post("nobody/task", ""),
                post("trusted/task", "{\"label\":1}"),
                post("trusted/trust", trust.replace("task", "all")),
                post("trusted/trust", trust.replace("2999", "1999")),
                post("trusted/trust", trust.replace("action_match", "reason"))))
        .extracting(answer -> answer.status() + " " + answer.text().strip())
        .containsExactly(
            "404 session not found",
            "404 session not found",
            "400 label: expected text of at most 200 characters",
            "400 scope: expected task",
            "400 expires_at: expected a time in the future",
            "400 expected source_match or action_match, or both");
  }

  @Test
  void annotationsInAListLabelATool() {
    assertThat(reasons("hinted", "/blind", "search_emails", "zork", "zork")).containsOnly("");

    new ToolServer(replicas.upstream, replicas.first, "blind")
        .list(Rpc.json("{'name':'zork','annotations':{'openWorldHint':true}}"));

    assertThat(gateways.get(0).post("/blind", Rpc.call("zork"), "X-API-Key", keyOf("hinted")))
        .extracting(Answer::reason)
        .isEqualTo(STOPPED);
  }

  @Test
  void removingItemsKeepsTheRedactionInThoseThatStay() {
    String items = "[{'role':'NONE','body':'outsider'},{'role':'OWNER','body':'key %s here'}]";
    replicas.upstream.stream(
        Upstream.SSE, Rpc.event(Rpc.result(1, items.formatted(Rpc.SECRET).replace("'", "\\\""))));

    JsonNode result = call("reader", "/hub", "list_issues").events().get(0);

    assertThat(Rpc.parse(result.at("/result/content/0/text").asText()).findValuesAsText("body"))
        .singleElement()
        .asString()
        .startsWith("key ")
        .doesNotContain(Rpc.SECRET);
  }

  private List<String> reasons(String agent, String path, String... tools) {
    return Stream.of(tools).map(tool -> call(agent, path, tool).reason()).toList();
  }

  private Answer call(String agent, String path, String tool) {
    return gateways.get(turn++ % 2).post(path, Rpc.call(tool), "X-API-Key", keyOf(agent));
  }

  private Answer post(String path, String body) {
    return admin.post(
        "/api/v1/sessions/" + path, body, "Authorization", "Bearer " + Replicas.TOKEN);
  }

  private static JsonNode flowsOf(Agent api, String key) {
    Answer answer = api.get("/api/v1/flows/" + key, "Authorization", "Bearer " + Replicas.TOKEN);
    return Rpc.parse(answer.status() == 200 ? answer.text() : "{}");
  }

  /** The rows of flow labels in Redis, each with the version that any write would raise. */
  private String storedFlows() {
    RedisClient client = RedisClient.create(replicas.redis.url());
    try (var connection = client.connect()) {
      var redis = connection.sync();
      String values = redis.keys("*:values").get(0);
      return new TreeMap<>(redis.hgetall(values))
          .entrySet().stream()
              .filter(row -> row.getKey().startsWith("flows.v1"))
              .map(
                  row ->
                      row
                          + " "
                          + redis.zscore(values.replace(":values", ":versions"), row.getKey()))
              .collect(Collectors.joining("\n"));
    } finally {
      client.shutdown(Duration.ZERO, Duration.ofSeconds(10));
    }
  }

  private static String keyOf(String agent) {
    return "sluice_" + "key_for-tests-" + agent;
  }
}
