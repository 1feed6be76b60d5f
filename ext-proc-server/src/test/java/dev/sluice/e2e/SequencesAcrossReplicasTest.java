package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each call goes to the other replica than the one before. Each route is an agent of its own. */
class SequencesAcrossReplicasTest {
  private static final String CHAIN = "tool_chain_blocked";
  private static final List<String> STRICT =
      List.of("sender", "runner", "finder", "prober", "owner", "worker", "refused");
  private static final List<String> BALANCED = List.of("splitter", "bystander", "warned");
  private static final String OWN =
      "sequences: {patterns: {own: {steps: [{tools: 'export_*'},"
          + " {tools: drop, arguments: [{path: text, glob: 'prod*'}]}]}}}";

  private static Replicas replicas;
  private static RedisClient client;
  private static RedisCommands<String, String> redis;
  private static List<Agent> agents;
  private int calls;

  @BeforeAll
  static void start() {
    Map<String, String> policies = new TreeMap<>();
    STRICT.forEach(name -> policies.put(name, "extends: strict, tools: {deny: [get_env]}, " + OWN));
    BALANCED.forEach(name -> policies.put(name, "extends: balanced"));
    policies.merge("finder", ", detection: {secrets: {response: redact}}", String::concat);
    String yaml =
        policies.keySet().stream()
                .map(
                    name ->
                        "  %s: {%s, identity: {bound: %s}}\n"
                            .formatted(name, policies.get(name), name))
                .collect(Collectors.joining("", "policies:\n", "routes:\n"))
            + policies.keySet().stream()
                .map(name -> "  %s: %s\n".formatted(name, name))
                .collect(Collectors.joining());
    replicas =
        new Replicas(yaml, envoy -> policies.keySet().forEach(name -> Routes.add(envoy, name)));
    agents = List.of(new Agent(replicas.first::uri), new Agent(replicas.second::uri));
    client = RedisClient.create(replicas.redis.url());
    redis = client.connect().sync();
  }

  @AfterAll
  static void stop() {
    client.shutdown(Duration.ZERO, Duration.ofSeconds(5));
    replicas.close();
  }

  @BeforeEach
  void reset() {
    replicas.upstream.reset();
  }

  @Test
  void secretThenSendIsBlocked() {
    assertThat(play("sender", "read_file /app/.env", "add 1", "add 2", "send_email hello"))
        .containsExactly("", "", "", CHAIN);
    assertThat(replicas.upstream.received()).hasSize(3);
  }

  @Test
  void writeThenExecuteIsBlocked() {
    assertThat(play("runner", "write_file job.sh", "add 1", "add 2", "run_command sh job.sh"))
        .containsExactly("", "", "", CHAIN);
    assertThat(replicas.upstream.received()).hasSize(3);
  }

  @Test
  void usersOwnSequenceIsBlocked() {
    assertThat(play("owner", "export_users all", "add 1", "drop staging", "drop production"))
        .containsExactly("", "", "", CHAIN);
  }

  @Test
  void resultWithASecretIsKnownEverywhereBeforeTheAgentHasIt() {
    replicas.upstream.answer(Rpc.result(1, "key " + Rpc.SECRET));
    play("finder", "lookup settings");
    replicas.upstream.reset();
    assertThat(play("finder", "send_email hello")).containsExactly(CHAIN);
  }

  @Test
  void balancedOnlyWarnsOfASendAfterAResultWithASecret() {
    replicas.upstream.answer(Rpc.result(1, "key " + Rpc.SECRET));
    play("warned", "lookup settings");
    replicas.upstream.reset();

    // Nothing waits for the other replica here, so the send goes to the same one.
    calls++;
    assertThat(play("warned", "send_email hello")).containsExactly("");
    await()
        .untilAsserted(
            () ->
                assertThat(replicas.first.decisionLog())
                    .anyMatch(
                        line -> line.contains("warned") && line.contains("secret_then_send")));
  }

  @Test
  void resultThatIsBlockedForItsSecretIsAStepToo() {
    replicas.upstream.answer(Rpc.result(1, "key " + Rpc.SECRET));
    assertThat(play("prober", "lookup settings")).containsExactly("dlp_match");
    calls++;
    assertThat(play("prober", "send_email hello")).containsExactly(CHAIN);
  }

  @Test
  void refusedCallIsNoStep() {
    assertThat(play("refused", "get_env HOME", "send_email hello"))
        .containsExactly("tool_policy_deny", "");
  }

  @Test
  void ordinaryWorkPassesStrictWithoutAWarningAndRepeatsWriteNothing() {
    String[] work = {"read_file notes.txt", "write_file summary.txt", "add 1"};
    assertThat(play("worker", work)).containsOnly("");
    Map<String, String> versions = rows("versions");

    for (int round = 0; round < 4; round++) {
      assertThat(play("worker", work)).containsOnly("");
    }

    assertThat(rows("versions")).isNotEmpty().isEqualTo(versions);
    for (Gateway replica : List.of(replicas.first, replicas.second)) {
      assertThat(new Agent(replica::admin).get("/metrics").text().lines())
          .filteredOn(line -> line.contains("route=\"worker\"") && line.contains("reason="))
          .isNotEmpty()
          .allMatch(line -> line.contains("reason=\"\""));
    }
  }

  @Test
  void secretInThreePiecesIsStoppedAndRedisHoldsNoneOfThem() {
    List<String> pieces = List.of("x7Kq2Lm9Tb", "R4vZ8nWc3Hd6Y", "p1Gs5Jf0Ua2Xe");

    assertThat(
            play(
                "splitter",
                "note one: gh" + "p_" + pieces.get(0),
                "add 1",
                "add 2",
                "log " + pieces.get(1)))
        .containsOnly("");
    assertThat(play("splitter", "note last " + pieces.get(2)))
        .containsExactly("cross_request_deny");
    assertThat(replicas.upstream.received()).hasSize(4);
    assertThat(play("bystander", "note last " + pieces.get(2))).containsExactly("");

    String dump = dump();
    assertThat(dump).contains("github-token");
    for (String piece : pieces) {
      for (int at = 0; at + 6 <= piece.length(); at++) {
        String run = piece.substring(at, at + 6);
        assertThat(dump)
            .doesNotContainIgnoringCase(
                run,
                HexFormat.of().formatHex(run.getBytes(UTF_8)),
                Base64.getEncoder().encodeToString(run.getBytes(UTF_8)));
      }
    }
  }

  /** The block reason of each call, given as a tool's name and a text. */
  private List<String> play(String route, String... toolsAndTexts) {
    List<String> reasons = new ArrayList<>();
    for (String call : toolsAndTexts) {
      String[] parts = call.split(" ", 2);
      reasons.add(
          agents.get(calls++ % 2).post("/" + route, Rpc.call(1, parts[0], parts[1])).reason());
    }
    return reasons;
  }

  private static Map<String, String> rows(String part) {
    Map<String, String> rows = new TreeMap<>(entries(redis.keys("*:" + part).get(0)));
    rows.keySet().removeIf(key -> !key.startsWith("sequences"));
    return rows;
  }

  private static String dump() {
    return redis.keys("*").stream()
        .map(key -> key + entries(key))
        .collect(Collectors.joining("\n"));
  }

  private static Map<String, String> entries(String key) {
    return switch (redis.type(key)) {
      case "hash" -> redis.hgetall(key);
      // A key may expire while it is being read.
      case "none" -> Map.of();
      case "string" -> Map.of("", String.valueOf(redis.get(key)));
      case "zset" ->
          redis.zrangeWithScores(key, 0, -1).stream()
              .collect(Collectors.toMap(entry -> entry.getValue(), entry -> "" + entry.getScore()));
      default -> throw new AssertionError("a type that the dump cannot read: " + key);
    };
  }
}
