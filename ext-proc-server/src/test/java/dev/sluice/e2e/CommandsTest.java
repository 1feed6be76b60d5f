package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.config.Address;
import dev.sluice.testkit.Loopback;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String DENY = "policies: {default: {tools: {deny: ['delete_*']}}}\n";

  @AutoClose private final Upstream upstream = new Upstream();
  private final Address listen = new Address(Loopback.HOST, Loopback.freePort());
  private final Agent agent = new Agent(path -> URI.create("http://" + listen + path));

  @Test
  void upServesUntilStoppedAndTakesEnvoyWithIt() {
    try (var up =
        new SluiceProcess(
                DENY, "up", "--upstream", upstream.uri().toString(), "--listen", listen.toString())
            .awaitReady()) {
      assertThat(agent.post("/any/path?q=1", call("read")).text()).isEqualTo(result(1, "fine"));
      assertThat(upstream.only().path()).isEqualTo("/any/path?q=1");
      assertThat(upstream.only().headers().getFirst("Host")).isEqualTo(listen.toString());
      assertThat(agent.post(call("delete_all")).reason()).isEqualTo("tool_policy_deny");

      up.program.signal("HUP");
      await()
          .until(
              () ->
                  up.admin("/metrics")
                      .text()
                      .contains("sluice_config_reloads_total{result=\"success\"} 1.0"));
      up.program.signal("USR1");
      await().until(() -> agent.post(call("read")).reason().equals("kill_switch_active"));
      up.program.signal("USR1");
      await().until(() -> agent.post(call("read")).reason().isEmpty());
      up.program.signal("TERM");

      assertThat(up.exitCode()).isZero();
      assertThat(up.program.output())
          .contains("\"action\":\"block\",\"reason\":\"tool_policy_deny\"")
          .contains("The console at http://" + up.admin + "/", "export SLUICE_ADMIN_TOKEN=")
          .doesNotContain("\tat ");
      assertThat(Loopback.isListening(listen.port())).isFalse();
    }
  }

  @Test
  void killedUpLeavesNoEnvoyBehind() {
    try (var up =
        new SluiceProcess(
                "", "up", "--upstream", upstream.uri().toString(), "--listen", listen.toString())
            .awaitReady()) {
      up.program.signal("KILL");

      await().until(() -> !Loopback.isListening(listen.port()));
    }
  }

  @Test
  void sigtermLetsCallsFinishAndCutsStreamsThatOutlastIt() throws Exception {
    try (var serve =
            new SluiceProcess("server: {drain_delay: 3s, drain_timeout: 3s}", "serve")
                .awaitReady();
        var envoy =
            Gateway.envoy(
                listen,
                upstream.uri(),
                serve.processor,
                config -> config.withObject(Gateway.EXT_PROC).put("failure_mode_allow", true));
        var endlessFeed = upstream.feed(Upstream.SSE);
        var endless = agent.listen("/mcp", "");
        var callFeed = upstream.feed(Upstream.SSE);
        var call = agent.listen("/mcp", call("read"))) {
      endlessFeed.send(": hello\n");
      endless.expect(": hello\n");
      assertThat(health(serve.processor)).isEqualTo("SERVING");

      serve.program.signal("TERM");
      await().until(() -> health(serve.processor).equals("NOT_SERVING"));
      assertThat(serve.admin("/readyz").status()).isEqualTo(503);
      assertThat(serve.admin("/healthz").status()).isEqualTo(200);
      await().until(() -> !Loopback.isListening(serve.processor.port()));
      callFeed.send(event(result(1, INJECTION)));

      assertThat(call.nextEvent()).contains("prompt_injection");
      assertThat(serve.exitCode()).isZero();
      endlessFeed.send(event(progress(INJECTION)));
      assertThatThrownBy(() -> endless.response().body().read())
          .as(envoy.output())
          .isInstanceOf(IOException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {version: 1} | check --config sluice.yaml | 0 | sluice.yaml is valid
          {policies: {a: {mdoe: monitor}}} | check | 2 | sluice.yaml:1: policies.a.mdoe
          {policies: {a: {mdoe: monitor}}} | serve | 2 | mode
          {} | check --config missing.yaml | 2 | missing.yaml
          {} | up --upstream http://127.0.0.1:1/mcp | 2 | Paths pass through
          {} | up --upstream 127.0.0.1:1 | 2 | expected a scheme
          {} | serve --listen nonsense | 2 | expected HOST:PORT
          {} | serve --admin-listen TAKEN | 1 | cannot listen on 127.0.0.1
          {} | up --upstream http://127.0.0.1:1 --listen TAKEN | 1 | cannot listen on 127.0.0.1
          {server: {tls: {cert_file: sluice.yaml, key_file: sluice.yaml}}} | serve | 2 | server.tls: expected PEM
          """)
  void exitCodeAndMessageSayWhatHappened(String yaml, String arguments, int code, String message) {
    try (var process =
        new SluiceProcess(
            yaml, arguments.replace("TAKEN", upstream.uri().getAuthority()).split(" "))) {
      assertThat(process.exitCode()).as(process.program.output()).isEqualTo(code);
      assertThat(process.program.output()).contains(message).doesNotContain("\tat ");
    }
  }

  private static String health(Address processor) {
    var channel =
        Grpc.newChannelBuilder(processor.toString(), InsecureChannelCredentials.create()).build();
    try {
      return HealthGrpc.newBlockingStub(channel)
          .check(HealthCheckRequest.getDefaultInstance())
          .getStatus()
          .name();
    } finally {
      channel.shutdownNow();
    }
  }
}
