package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.testkit.Envoy;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesExampleTest extends ThroughEnvoy {
  @Override
  Gateway gatewayTo(URI server) {
    return Examples.gateway(
        Envoy.Release.CURRENT, "routes.yaml", Examples.read("routes.sluice.yaml"), server);
  }

  @Test
  void paymentsAreStrictAndAnswerWithErrors() {
    assertThat(agent.post("/payments/mcp", call("refund")).text()).isEqualTo(result(1, "fine"));

    upstream.answer(result(1, SECRET));
    Answer leak = agent.post("/payments/mcp", call("refund"));

    assertThat(leak.json().at("/error/data/block_reason").asText()).isEqualTo("dlp_match");
    assertThat(logged(leak).get("policy").asText()).isEqualTo("payments");
  }

  @Test
  void wikiIsReadOnly() {
    assertThat(agent.post("/wiki/mcp", call("refund")).reason()).isEqualTo("tool_policy_deny");
    assertThat(agent.post("/wiki/mcp", call("get_page")).reason()).isEmpty();
    assertThat(upstream.only().text()).isEqualTo(call("get_page"));
  }

  @Test
  void trialReportsWhatItWouldBlock() {
    assertThat(agent.post("/trial/mcp", call("delete_all")).text()).isEqualTo(result(1, "fine"));
    await()
        .until(
            () ->
                gateway.decisionLog().stream()
                    .anyMatch(
                        line -> line.contains("observe") && line.contains("tool_policy_deny")));
  }

  @Test
  void healthRouteIsNotInspectedAndTakesNoCalls() {
    upstream.answer(result(1, SECRET));

    assertThat(agent.get("/healthz").text()).isEqualTo(result(1, SECRET));
    assertThat(agent.post("/healthz", call("refund")).status()).isEqualTo(404);
    assertThat(upstream.begun()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/Payments/mcp", "/trial/mcp/../../payments/mcp", "/healthz/../wiki/mcp"})
  void otherSpellingsOfAPathReachNoServer(String path) {
    assertThat(agent.post(path, call("refund")).status()).isEqualTo(404);
    assertThat(upstream.begun()).isEmpty();
  }
}
