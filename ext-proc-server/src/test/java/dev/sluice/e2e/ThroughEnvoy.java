package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** A test class with one agent, one gateway and one upstream. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ThroughEnvoy {
  Upstream upstream;
  Gateway gateway;
  Agent agent;

  String policies() {
    return "policies: {default: {tools: {deny: ['delete_*']}}}";
  }

  void configure(ObjectNode envoy) {}

  Gateway gatewayTo(URI server) {
    return Gateway.start(server, policies(), this::configure);
  }

  @BeforeAll
  void start() {
    upstream = new Upstream();
    gateway = gatewayTo(upstream.uri());
    agent = new Agent(gateway::uri);
  }

  @BeforeEach
  void forgetEarlierTraffic() {
    upstream.reset();
  }

  @AfterAll
  void stop() {
    String metrics = metrics();
    gateway.close();
    upstream.close();
    assertThat(metrics).contains("sluice_failed_streams_total 0.0");
  }

  String metrics() {
    return new Agent(gateway::admin).get("/metrics").text();
  }

  /** The log line of a block. */
  JsonNode logged(Answer answer) {
    String receipt = answer.header(Answer.REASON + "-Receipt");
    assertThat(receipt).isNotEmpty();
    Callable<List<String>> lines =
        () -> gateway.decisionLog().stream().filter(line -> line.contains(receipt)).toList();
    List<String> found = await().pollDelay(Duration.ZERO).until(lines, list -> !list.isEmpty());
    assertThat(found).hasSize(1);
    return Rpc.parse(found.get(0));
  }
}
