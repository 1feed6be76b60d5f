package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two Sluice processes behind one Envoy, on one Redis. */
class ReplicasTest {
  private static final int LIMIT = 100;

  @Test
  void replicasShareOneLimitAndOutliveRedis() throws Exception {
    try (Redis redis = Redis.start();
        Upstream upstream = new Upstream();
        SluiceProcess first = new SluiceProcess(configuration(redis), "serve");
        SluiceProcess second = new SluiceProcess(configuration(redis), "serve")) {
      List<SluiceProcess> replicas = List.of(first.awaitReady(), second.awaitReady());
      Address listen = new Address(Loopback.HOST, Loopback.freePort());
      Agent agent = new Agent(path -> URI.create("http://" + listen + path));
      Envoy envoy =
          Gateway.envoy(
              listen,
              upstream.uri(),
              first.processor,
              config -> addEndpoint(config, second.processor));
      try (envoy) {
        awaitRedis(replicas, "1.0");
        assertThat(flood(agent, "shared")).isEqualTo(Map.of("", 100L, "rate_limit", 300L));
        assertThat(upstream.received()).hasSize(LIMIT);
        assertThat(replicas)
            .allMatch(
                replica ->
                    replica
                        .admin("/metrics")
                        .text()
                        .contains("reason=\"\",route=\"mcp\",tool=\"shared\""));

        redis.kill();
        // Each replica now counts for itself, and Envoy gives each half of the calls.
        assertThat(flood(agent, "alone")).isEqualTo(Map.of("", 200L, "rate_limit", 200L));
        awaitRedis(replicas, "0.0");

        redis.restart();
        awaitRedis(replicas, "1.0");
        assertThat(flood(agent, "again")).isEqualTo(Map.of("", 100L, "rate_limit", 300L));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"allow,''", "deny,rate_limit"})
  void operatorChoosesWhatHappensWithoutRedis(String onFailure, String reason) {
    String yaml =
        "redis: {url: 'redis://127.0.0.1:%d', on_failure: %s}\npolicies: {default: {rate_limits: [{limit: 1, window: 1h}]}}"
            .formatted(Loopback.freePort(), onFailure);
    try (Upstream upstream = new Upstream();
        Gateway gateway = Gateway.start(upstream.uri(), yaml)) {
      Agent agent = new Agent(gateway::uri);

      assertThat(List.of(agent.post(call("a")).reason(), agent.post(call("a")).reason()))
          .containsOnly(reason);
    }
  }

  private static String configuration(Redis redis) {
    return """
        redis: {url: "%s", timeout: 10s}
        policies:
          default:
            rate_limits: [{per: [agent, tool], limit: %d, window: 24h}]
        """
        .formatted(redis.url(), LIMIT);
  }

  private static void addEndpoint(ObjectNode config, Address processor) {
    ArrayNode endpoints =
        config.withArray("/static_resources/clusters/1/load_assignment/endpoints/0/lb_endpoints");
    JsonNode added = endpoints.get(0).deepCopy();
    added.withObject("/endpoint/address/socket_address").put("port_value", processor.port());
    endpoints.add(added);
  }

  private static void awaitRedis(List<SluiceProcess> replicas, String up) {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () ->
                replicas.stream()
                    .allMatch(
                        replica ->
                            replica.admin("/metrics").text().contains("sluice_redis_up " + up)));
  }

  /** How many of 400 calls, 16 at a time, got each reason. */
  private static Map<String, Long> flood(Agent agent, String tool) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(16);
    try {
      List<String> reasons = new ArrayList<>();
      for (Future<Answer> answer :
          clients.invokeAll(
              Collections.<Callable<Answer>>nCopies(4 * LIMIT, () -> agent.post(call(tool))))) {
        assertThat(answer.get().status()).isEqualTo(200);
        reasons.add(answer.get().reason());
      }
      return reasons.stream()
          .collect(Collectors.groupingBy(reason -> reason, Collectors.counting()));
    } finally {
      clients.shutdownNow();
    }
  }
}
