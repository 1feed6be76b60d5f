package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.chart.Release;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The chart's EnvoyFilter in the real Envoy, in front of a Sluice on the chart's configuration. */
class ChartIstioTest {
  private static final String LARGE = call(1, "write", "words ".repeat(200_000));

  private static Upstream upstream;
  private static Gateway gateway;
  private static Agent agent;

  @BeforeAll
  static void start() {
    upstream = new Upstream();
    gateway =
        lift(
            "istio",
            envoy -> {
              Routes.add(envoy, "website");
              // No call would survive this timeout, unless the chart lifts it.
              Routes.add(envoy, "billing-mcp").withObject("/route").put("timeout", "0.001s");
            });
    agent = new Agent(gateway::uri);
  }

  @AfterAll
  static void stop() {
    gateway.close();
    upstream.close();
  }

  @BeforeEach
  void reset() {
    upstream.reset();
  }

  private static Gateway lift(String valueSet, Consumer<ObjectNode> addRoutes) {
    Release release = Release.named(valueSet);
    return Gateway.start(
        upstream.uri(),
        release.sluiceYaml(),
        envoy -> {
          IstioPatches.undoShippedSettings(envoy);
          addRoutes.accept(envoy);
          IstioPatches.apply(release.get("EnvoyFilter", "sluice"), envoy);
        });
  }

  @Test
  void deniedCallIsBlockedAndAnOrdinaryOnePasses() {
    assertThat(agent.post(call("delete_all")).reason()).isEqualTo("tool_policy_deny");
    assertThat(agent.post(call("write")).text()).isEqualTo(result(1, "fine"));
    assertThat(upstream.only().text()).isEqualTo(call("write"));
  }

  @Test
  void listedRouteGetsItsPolicy() {
    assertThat(agent.post("/billing-mcp", call("write")).reason()).isEqualTo("tool_policy_deny");
    assertThat(agent.post("/billing-mcp", call("get_total")).text()).isEqualTo(result(1, "fine"));
  }

  @Test
  void routeThatIsNotInspectedCarriesAnything() {
    assertThat(agent.post("/mcp", "not JSON").status()).isEqualTo(400);
    assertThat(agent.post("/website", "not JSON").status()).isEqualTo(200);
  }

  @Test
  void eventsAreInspectedAndDeliveredWhileTheStreamIsOpen() throws IOException {
    try (Upstream.Feed feed = upstream.feed(Upstream.SSE);
        Agent.Listening stream = agent.listen("/billing-mcp", "")) {
      feed.send(event(progress("half")));
      stream.expect(event(progress("half")));
      feed.send(event(progress(SECRET)));
      assertThat(stream.nextEvent()).contains("notifications/progress").doesNotContain(SECRET);
    }
  }

  @Test
  void requestOverEnvoysDefaultBufferPasses() {
    assertThat(agent.post(LARGE).text()).isEqualTo(result(1, "fine"));
  }

  @Test
  void sidecarIsNotAskedWhatAResumedSessionWouldMakeFalse() {
    assertThat(Release.named("istio-sidecar").get("EnvoyFilter", "sluice").toString())
        .contains("connection.uri_san_peer_certificate")
        .doesNotContain("connection.peer_certificate_valid");
  }

  @Test
  void sidecarInspectsOnlyListedHostsAndTakesLargeRequests() {
    Consumer<ObjectNode> twoHosts =
        envoy -> {
          var hosts = envoy.withArray(Gateway.HTTP + "/route_config/virtual_hosts");
          ObjectNode listed = (ObjectNode) hosts.get(0);
          hosts.add(listed.deepCopy().put("name", "other"));
          listed.put("name", "inbound|http|3001").putArray("domains").add("127.0.0.1:*");
        };
    try (Gateway sidecar = lift("istio-sidecar", twoHosts)) {
      Agent other =
          new Agent(
              path -> URI.create(sidecar.uri(path).toString().replace("127.0.0.1", "localhost")));

      assertThat(List.of(new Agent(sidecar::uri), other))
          .map(each -> each.post(call("delete_all")).reason())
          .containsExactly("tool_policy_deny", "");
      assertThat(new Agent(sidecar::uri).post(LARGE).text()).isEqualTo(result(1, "fine"));
    }
  }
}
