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
import java.util.List;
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
      await().until(() -> commandsDuring(replicas.redis, () -> send(agents, "/mcp")).isEmpty());

      assertThat(commandsDuring(replicas.redis, () -> send(agents, "/mcp"))).isEmpty();
      assertThat(commandsDuring(replicas.redis, () -> send(agents, "/limited")))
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
