package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.ConfigSource;
import dev.sluice.identity.ApiKeys;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Credentials through the Kong plugin, with a value from the environment. */
class KongCredentialsTest extends ThroughKong {
  private static final String VALUE = "avocet-" + "turnstone";
  private static final String AGENTS_KEY = ApiKeys.generate();

  private Sluice sluice;

  @Override
  void addRoutes() throws Exception {
    int port = Loopback.freePort();
    String yaml =
        KongStandIn.inspectionOn(port)
            + """
            credentials:
              api:
                {type: header, header: X-Key, env: KEY, to: {servers: tools, hosts: '127.0.0.1:PORT'}, grant: {everyone: true}}
              unset: {env: UNSET, to: {routes: unset}, grant: {everyone: true}}
            agents: {builder: {api_keys: ['HASH']}}
            policies:
              default: {credentials: [api, unset]}
              closed: {extends: default, identity: {required: true}}
              closed-relay: {extends: closed}
            """
                .replace("HASH", ApiKeys.hashOf(AGENTS_KEY))
                .replace("PORT", Integer.toString(kong.port));
    ConfigSource source =
        ConfigSource.find(
            scratch.write("sluice.yaml", yaml),
            Map.of("server.listen", "127.0.0.1:0", "admin.listen", "127.0.0.1:0"),
            Map.of("KEY", VALUE));
    sluice = new Sluice(source, source.load(), decisionLog::add);
    kong.route("buffer", port, false);
    kong.route("relay", port, true);
    kong.route("unset", port, false);
    kong.route("closed", port, false);
    kong.route("closed-relay", port, true);
  }

  @AfterAll
  void stopSluice() {
    sluice.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void serverGetsTheCredentialAndTheAgentDoesNot(String path) {
    upstream.answer(200, Upstream.JSON, result(1, VALUE), "X-Debug", VALUE);

    Answer answer = agent.post(path, call("read"), "Authorization", "own", "X-Key", "own");

    assertThat(upstream.only().headers().get("X-Key")).containsExactly(VALUE);
    assertThat(upstream.only().headers()).doesNotContainKey("Authorization");
    assertThat(answer.text()).isEqualTo(result(1, "[REDACTED:credential]"));
    assertThat(answer.header("X-Debug")).isEqualTo("[REDACTED:credential]");
    assertThat(kong.log()).doesNotContain(VALUE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void serversChallengeNeverReachesTheAgent(String path) {
    upstream.answer(401, "text/plain", VALUE, "WWW-Authenticate", "Bearer");

    Answer answer = agent.post(path, call("read"));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.header("WWW-Authenticate")).isEmpty();
    assertThat(Answer.reasonIn(answer.json())).isEqualTo("authority_mismatch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void clientCannotHaveTheCredentialDroppedAsHopByHop(String path) throws IOException {
    try (Socket client = new Socket(InetAddress.getLoopbackAddress(), kong.port)) {
      String request = "GET %s HTTP/1.1\r\nhost: 127.0.0.1:%d\r\nconnection: x-key\r\n\r\n";
      client.setSoTimeout(30_000);
      client.getOutputStream().write(request.formatted(path, kong.port).getBytes(UTF_8));
      assertThat(new String(client.getInputStream().readNBytes(12), UTF_8)).endsWith("200");
    }

    assertThat(upstream.only().headers().get("X-Key")).containsExactly(VALUE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/closed", "/closed-relay"})
  void onlyAnAuthenticatedCallerReachesTheServerAndWithoutItsKey(String path) {
    Answer refused = agent.post(path, call("read"));
    assertThat(refused.status()).isEqualTo(401);
    assertThat(refused.header("WWW-Authenticate")).startsWith("Bearer");
    assertThat(upstream.begun()).isEmpty();

    agent.post(path, call("read"), "X-API-Key", AGENTS_KEY);

    assertThat(upstream.only().headers()).containsKey("X-Key").doesNotContainKey("X-API-Key");
  }

  @Test
  void unsetVariableGives503() {
    assertThat(agent.post("/unset", call("read"), "Authorization", "own").status()).isEqualTo(503);
    assertThat(upstream.begun()).isEmpty();
  }
}
