package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KillSwitchTest {
  private static final String STOPPED = "kill_switch_active";

  private final Scratch scratch = new Scratch();
  private final Path sentinel = scratch.write("other", "").resolveSibling("stop");
  private final String policies =
      """
      routes: {alice: alice, bob: bob, watched: watched, codes: codes}
      policies:
        alice: {identity: {bound: alice}}
        bob: {identity: {bound: bob}, tools: {ask: [deploy]}}
        watched: {mode: monitor, servers: {names: [other]}}
        codes: {block_style: jsonrpc_error}
      """;
  private final Replicas replicas =
      new Replicas(
          "kill_switch: {sentinel_file: '" + sentinel + "'}\n" + policies,
          config -> {
            Stream.of("alice", "bob", "watched", "codes").forEach(name -> Routes.add(config, name));
            Routes.forEveryMode(config);
          });
  private final Upstream upstream = replicas.upstream;
  private final Agent first = new Agent(path -> replicas.first.uri(path));
  private final Agent second = new Agent(path -> replicas.second.uri(path));

  @AfterEach
  void liftEveryStop() throws Exception {
    Files.deleteIfExists(sentinel);
    for (JsonNode stop : status().path("stops")) {
      if (stop.path("source").asText().equals("api")) {
        String scope = stop.path("scope").asText();
        set(
            scope.equals("all")
                ? "{'active':false}"
                : "{'active':false,'%s':%s}".formatted(scope, stop.path("name")));
      }
    }
    upstream.reset();
    await().until(() -> first.post(call("read")).reason().isEmpty());
    await().until(() -> second.post(call("read")).reason().isEmpty());
    upstream.reset();
  }

  @AfterAll
  void stop() {
    replicas.close();
    scratch.close();
  }

  private Answer set(String body) {
    return new Agent(replicas.first::admin)
        .post("/api/v1/killswitch", Rpc.json(body), "Authorization", "Bearer " + Replicas.TOKEN);
  }

  private JsonNode status() {
    return new Agent(replicas.first::admin)
        .get("/api/v1/killswitch/status", "Authorization", "Bearer " + Replicas.TOKEN)
        .json();
  }

  private Agent.Listening open(Agent agent, String path, String body) throws IOException {
    upstream.feed(Upstream.SSE).send(event(progress("working")));
    Agent.Listening stream = agent.listen(path, body);
    stream.expect(event(progress("working")));
    return stream;
  }

  private static JsonNode lastWords(Agent.Listening stream) throws IOException {
    try (stream) {
      String last = stream.nextEvent();
      assertThat(stream.response().body().read()).as("the stream ends cleanly").isNegative();
      return Rpc.parse(last.substring(last.indexOf('{')));
    }
  }

  @Test
  void apiStopsBothReplicasAndAnswersTheirOpenCalls() throws Exception {
    var here = open(first, "/mcp", call(7, "slow", "x"));
    var there = open(second, "/mcp", "");

    assertThat(set("{'active':true,'message':'incident 12'}").json())
        .isEqualTo(Rpc.parse(Rpc.json("{'active':true,'source':'api','message':'incident 12'}")));

    JsonNode answer = lastWords(here);
    assertThat(answer.path("id").asInt()).isEqualTo(7);
    assertThat(Answer.reasonIn(answer)).isEqualTo(STOPPED);
    assertThat(lastWords(there).at("/params/data").asText()).contains(STOPPED, "incident 12");
    upstream.reset();
    for (Agent agent : List.of(first, second)) {
      Answer refused = agent.post(call("read"));
      assertThat(refused.status()).isEqualTo(200);
      assertThat(Answer.reasonIn(refused.json())).isEqualTo(STOPPED);
      assertThat(agent.get("/mcp").status()).isEqualTo(503);
    }
    assertThat(first.post("/codes", call("read")).json().at("/error/code").asInt())
        .isEqualTo(-32_004);
    assertThat(upstream.begun()).isEmpty();
    assertThat(status().at("/sources").toString())
        .isEqualTo(Rpc.json("{'api':true,'config':false,'sentinel':false,'signal':false}"));
    assertThat(status().at("/stops/0/by").asText()).isEqualTo("admin");
  }

  @Test
  void callsThatAwaitTheServerAreAnsweredInEveryBodyMode() {
    CountDownLatch never = new CountDownLatch(1);
    upstream.script(exchange -> never.await());
    var threads = Executors.newCachedThreadPool();
    var answers =
        Routes.modePaths()
            .map(
                path ->
                    CompletableFuture.supplyAsync(() -> second.post(path, call("slow")), threads))
            .toList();
    await().until(() -> upstream.received().size() == answers.size());

    set("{'active':true}");

    assertThat(answers)
        .allSatisfy(answer -> assertThat(Answer.reasonIn(answer.join().json())).isEqualTo(STOPPED));
    assertThat(Routes.modePaths())
        .allSatisfy(
            path -> assertThat(second.post(path, call("read")).reason()).isEqualTo(STOPPED));
    never.countDown();
    threads.shutdown();
  }

  @Test
  void monitorModeIsStoppedTooEvenForACallerThatItWouldRefuse() throws Exception {
    var stream = open(second, "/watched", "");

    set("{'active':true}");

    assertThatThrownBy(() -> stream.response().body().read()).isInstanceOf(IOException.class);
    upstream.reset();
    Answer refused = second.post("/watched", call("read"));
    assertThat(refused.status()).isEqualTo(503);
    assertThat(refused.reason()).isEqualTo(STOPPED);
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void stoppingOneAgentLeavesTheOthersStreamOpen() throws Exception {
    var alice = open(second, "/alice", "");
    var feed = upstream.feed(Upstream.SSE);
    try (var bob = second.listen("/bob", "")) {
      assertThat(Replicas.command(replicas.first, "killswitch", "on", "--agent", "alice").out())
          .contains("alice is stopped");

      assertThat(lastWords(alice).toString()).contains("stopped this agent");
      feed.send(event(progress("still here")));
      bob.expect(event(progress("still here")));
    }
    upstream.reset();
    assertThat(second.post("/alice", call("read"), "X-Pipelock-Agent", "bob").reason())
        .isEqualTo(STOPPED);
    assertThat(second.post("/bob", call("read")).reason()).isEmpty();
    assertThat(status().path("active").asBoolean()).isFalse();
    assertThat(Replicas.command(replicas.second, "killswitch", "status").out())
        .containsPattern("agent +alice +api +admin");
  }

  @Test
  void callThatWaitsForApprovalIsStoppedToo() {
    var held = CompletableFuture.supplyAsync(() -> second.post("/bob", call("deploy")));
    await()
        .until(
            () -> Replicas.command(replicas.first, "approvals", "list").out().contains("deploy"));

    set("{'active':true,'agent':'bob'}");

    assertThat(Answer.reasonIn(held.join().json())).isEqualTo(STOPPED);
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void stopsHoldWhileRedisIsDownAndANewOneSpreadsWhenItIsBack() {
    set("{'active':true,'agent':'alice'}");
    replicas.redis.kill();
    try {
      assertThat(second.post("/alice", call("read")).reason()).isEqualTo(STOPPED);
      assertThat(set("{'active':false,'agent':'alice'}").status()).isEqualTo(503);
      assertThat(set("{'active':true,'agent':'bob'}").text()).contains("holds on this replica");
      assertThat(first.post("/bob", call("read")).reason()).isEqualTo(STOPPED);
    } finally {
      replicas.redis.restart();
    }

    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> second.post("/bob", call("read")).reason().equals(STOPPED));
    assertThat(first.post("/alice", call("read")).reason()).isEqualTo(STOPPED);
  }

  @Test
  void stoppedServerStaysSoAfterARestart() {
    set("{'active':true,'server':'another'}");
    assertThat(second.post(call("read")).reason()).isEmpty();

    set("{'active':true,'server':'mcp_server'}");
    replicas.restartSecond();

    assertThat(second.post(call("read")).text()).contains("stopped this server");
  }

  @Test
  void sentinelFileStopsWhatItNamesAndTheApiCannotLiftThat() throws Exception {
    Files.writeString(sentinel, "agent alice\n");
    await().until(() -> first.post("/alice", call("read")).reason().equals(STOPPED));
    assertThat(first.post("/bob", call("read")).reason()).isEmpty();

    Files.writeString(sentinel, "");
    await().until(() -> first.post("/bob", call("read")).reason().equals(STOPPED));

    var lifted = Replicas.command(replicas.first, "killswitch", "off");
    assertThat(lifted.exit()).isEqualTo(1);
    assertThat(lifted.out()).contains("still stopped, by sentinel");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{} | active: expected",
        "{'active':'yes'} | active: expected",
        "{'active':true,'agnet':'a'} | unknown field agnet",
        "{'active':true,'agent':null} | agent: expected",
        "{'active':true,'agent':' '} | agent: expected",
        "{'active':true,'server':3} | server: expected",
        "{'active':true,'agent':'a','server':'b'} | not both",
        "{'active':true,'message':'a\\nb'} | message: expected"
      })
  void badRequestNamesItsCauseAndStopsNothing(String body, String cause) {
    Answer answer = set(body);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains(cause);
    assertThat(status().path("stops")).isEmpty();
  }
}
