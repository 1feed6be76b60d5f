package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.testkit.Redis;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What Redis itself sees of ordinary calls, with everything that keeps state switched on. */
class RedisTripsTest {
  private static final int CALLS = 60;
  private static final List<String> TOOLS =
      List.of("echo", "web_search", "read_file", "write_file");

  @Test
  void ordinaryCallCostsOneTripForItsLimitAndNoneWithout() throws Exception {
    try (Replicas replicas =
        new Replicas(
            """
            policies:
              default: {extends: strict, identity: {bound: alice}, tools: {ask: [deploy]}}
              limited: {extends: default, rate_limits: [{per: [agent, tool], limit: 1000, window: 1m}]}
            """,
            envoy -> Routes.add(envoy, "limited"))) {
      List<Agent> agents = List.of(new Agent(replicas.first::uri), new Agent(replicas.second::uri));
      // The first call of each kind stores the session, a label or a step.
      send(agents, "/limited");
      await().until(() -> tripsDuring(replicas.redis, () -> send(agents, "/mcp")).isEmpty());

      assertThat(tripsDuring(replicas.redis, () -> send(agents, "/mcp"))).isEmpty();
      assertThat(tripsDuring(replicas.redis, () -> send(agents, "/limited")))
          .hasSize(CALLS)
          .allMatch(command -> command.contains(":limit:v1:"));
    }
  }

  private static void send(List<Agent> agents, String path) {
    for (int i = 0; i < CALLS; i++) {
      String body = call(1, TOOLS.get(i / 2 % TOOLS.size()), "note number " + i);
      assertThat(agents.get(i % 2).post(path, body).text()).isEqualTo(Rpc.result(1, "fine"));
    }
  }

  /**
   * The commands that calls cause. Recent decisions are not among them, since their batches follow
   * the clock, however many calls there are; which is checked here, on Redis's own times.
   */
  private static List<String> tripsDuring(Redis redis, Runnable traffic) throws IOException {
    Map<Boolean, List<String>> byIsBatch =
        commandsDuring(redis, traffic).stream()
            .collect(
                Collectors.partitioningBy(line -> line.contains(":recent:v1:allows\" \"add\"")));
    DoubleSummaryStatistics seconds =
        byIsBatch.get(true).stream()
            .filter(line -> line.contains("\"EVALSHA\""))
            .mapToDouble(line -> Double.parseDouble(line.substring(1, line.indexOf(' '))))
            .summaryStatistics();
    double span = seconds.getCount() == 0 ? 0 : seconds.getMax() - seconds.getMin();
    // Two replicas send five a second each. One of each may have been held up on its way.
    assertThat(seconds.getCount()).isLessThanOrEqualTo(2 * (2 + (long) Math.ceil(5 * span)));
    return byIsBatch.get(false);
  }

  /**
   * All but what scripts do inside Redis, and the polls and probes that run with no traffic too.
   */
  private static List<String> commandsDuring(Redis redis, Runnable traffic) throws IOException {
    try (Socket monitor = new Socket(InetAddress.getLoopbackAddress(), redis.port());
        Socket marker = new Socket(InetAddress.getLoopbackAddress(), redis.port())) {
      var lines = new BufferedReader(new InputStreamReader(monitor.getInputStream(), UTF_8));
      monitor.getOutputStream().write("MONITOR\r\n".getBytes(UTF_8));
      assertThat(lines.readLine()).isEqualTo("+OK");
      traffic.run();
      marker.getOutputStream().write("ECHO finished\r\n".getBytes(UTF_8));
      return lines
          .lines()
          .takeWhile(line -> !line.endsWith("\"finished\""))
          .filter(line -> Stream.of(" lua] ", " \"after\" ", ":probe\" ").noneMatch(line::contains))
          .toList();
    }
  }
}
