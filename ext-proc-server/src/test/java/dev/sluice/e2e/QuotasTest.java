package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QuotasTest {
  @AutoClose
  private final Replicas replicas =
      new Replicas(
          """
          policies:
            three: {concurrency_limits: [{per: [server], limit: 3}]}
            one: {concurrency_limits: [{per: [agent], limit: 1, lease: 1h}]}
            two: {concurrency_limits: [{per: [tool], limit: 2, tools: ["slow*"]}]}
            sent: {data_budgets: [{per: [agent], limit: 10000, window: 366d, direction: request}]}
            received: {data_budgets: [{limit: 2KiB, window: 366d, direction: response}]}
            small:
              data_budgets:
                - {limit: 1000, window: 366d, direction: request}
                - {limit: 1000, window: 366d, direction: response}
          """,
          envoy ->
              List.of("three", "one", "two", "sent", "received", "small")
                  .forEach(name -> Routes.add(envoy, name)));

  private final List<Agent> agents =
      List.of(new Agent(replicas.first::uri), new Agent(replicas.second::uri));

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void forgetEarlierTraffic() {
    replicas.upstream.reset();
  }

  @Test
  void exactlyTheLimitIsInFlightAcrossReplicas() {
    CountDownLatch finish = new CountDownLatch(1);
    replicas.upstream.script(
        exchange -> {
          finish.await();
          Upstream.begin(exchange, 200, Upstream.JSON, 0);
          exchange.getResponseBody().write(Rpc.result(1, "done").getBytes(UTF_8));
        });

    List<CompletableFuture<Answer>> calls = together(20, "/three", Rpc.call("slow"));
    await().until(() -> calls.stream().filter(CompletableFuture::isDone).count() == 17);
    finish.countDown();

    assertThat(reasons(calls)).isEqualTo(Map.of("", 3L, "rate_limit", 17L));
    assertThat(replicas.upstream.received()).hasSize(3);
  }

  @Test
  void placeIsFreeOnceItsCallIsAnsweredBlockedOrAbandoned() throws Exception {
    for (int i = 0; i < 20; i++) {
      replicas.upstream.answer(Rpc.result(1, i % 3 == 0 ? Rpc.INJECTION : "fine"));
      assertThat(agents.get(i % 2).post("/one", Rpc.call("read")).reason())
          .isEqualTo(i % 3 == 0 ? "prompt_injection" : "");
    }

    try (var feed = replicas.upstream.feed(Upstream.SSE);
        var abandoned = agents.get(0).listen("/one", Rpc.call("read"))) {
      feed.send(": working\n");
      abandoned.expect(": working\n");
      replicas.upstream.reset();
      assertThat(agents.get(1).post("/one", Rpc.call("read")).text())
          .contains("the limit of 1 calls at a time is reached");
    }
    await().until(() -> agents.get(1).post("/one", Rpc.call("read")).reason().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"slow_a, slow_a, 1", "slow_b, quick, 1", "slow_c, slow_c, null"})
  void answerToOneCallOfABatchDoesNotFreeThePlaceOfAnother(String slow, String tool, String id)
      throws Exception {
    String other = Rpc.call(1, tool, "").replaceFirst("\"id\":1", "\"id\":" + id);
    String pair = "[" + Rpc.call(1, slow, "") + "," + Rpc.call(2, slow, "") + "]";

    try (var feed = replicas.upstream.feed(Upstream.SSE);
        var batch = agents.get(0).listen("/two", "[" + Rpc.call(1, slow, "") + "," + other + "]")) {
      feed.send(Rpc.event(Rpc.result(1, "done")));
      assertThat(batch.nextEvent()).contains("done");
      replicas.upstream.reset();
      assertThat(agents.get(1).post("/two", pair).reason()).isEqualTo("rate_limit");
    }
    await().until(() -> agents.get(1).post("/two", pair).reason().isEmpty());
  }

  @Test
  void placeIsNotKeptForACallOfTheBatchThatHoldsNone() throws Exception {
    String mixed = "[" + Rpc.call(1, "slow", "") + "," + Rpc.call(2, "quick", "") + "]";

    try (var feed = replicas.upstream.feed(Upstream.SSE);
        var batch = agents.get(0).listen("/two", mixed)) {
      feed.send(Rpc.event(Rpc.result(1, "done")));
      assertThat(batch.nextEvent()).contains("done");
      replicas.upstream.reset();
      assertThat(agents.get(1).post("/two", mixed.replace("quick", "slow")).reason()).isEmpty();
    }
  }

  @Test
  void mirroredHeadersAndHeartbeatsAreFreeAndTextCostsItsOwnSize() throws Exception {
    String call =
        Rpc.call(1, "write", "x ".repeat(500).substring(Rpc.call(1, "write", "").length()));
    String comment = ": " + "\\n".repeat(450) + "\n\n";
    String heartbeats = ": ping\n\n".repeat(50);

    try (var feed = replicas.upstream.feed(Upstream.SSE);
        var stream =
            agents.get(0).listen("/small", call, "Mcp-Method", "tools/call", "Mcp-Name", "write")) {
      feed.send(comment + heartbeats + comment + ": end\n\n");
      stream.expect(comment + heartbeats);
      assertThat(stream.nextEvent()).doesNotContain("\\n");
    }
  }

  @Test
  void exactlyTheBudgetIsSentAcrossReplicas() {
    String call =
        Rpc.call(1, "write", "x ".repeat(500).substring(Rpc.call(1, "write", "").length()));

    assertThat(call).hasSize(1000);
    assertThat(reasons(together(25, "/sent", call))).isEqualTo(Map.of("", 10L, "data_budget", 15L));
    assertThat(replicas.upstream.received()).hasSize(10);
  }

  @Test
  void resultThatDoesNotFitTheBudgetIsWithheld() {
    replicas.upstream.answer(Rpc.result(1, "x ".repeat(1100)));
    assertThat(agents.get(0).post("/received", Rpc.call("read")).text())
        .contains("is less than this message");

    replicas.upstream.answer(Rpc.result(1, "x ".repeat(600)));
    assertThat(agents.get(0).post("/received", Rpc.call("read")).reason()).isEmpty();
    Answer refused = agents.get(1).post("/received", Rpc.call("read"));

    assertThat(refused.reason()).isEqualTo("data_budget");
    assertThat(refused.text())
        .contains("2048 bytes", "is used up", "Try again in")
        .doesNotContain("x x");
  }

  private List<CompletableFuture<Answer>> together(int count, String path, String body) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> CompletableFuture.supplyAsync(() -> agents.get(i % 2).post(path, body), threads))
        .toList();
  }

  private static Map<String, Long> reasons(List<CompletableFuture<Answer>> calls) {
    return calls.stream()
        .map(CompletableFuture::join)
        .collect(Collectors.groupingBy(Answer::reason, Collectors.counting()));
  }
}
