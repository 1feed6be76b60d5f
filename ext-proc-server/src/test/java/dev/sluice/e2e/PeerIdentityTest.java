package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpsConfigurator;
import dev.sluice.identity.ApiKeys;
import dev.sluice.testkit.Certificates;
import dev.sluice.token.MockProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Identity over TLS: from the client to Envoy, and from Sluice to a provider. */
class PeerIdentityTest {
  private static final String CONFIGURATION =
      """
      identity_providers:
        corp: {issuer: '%1$s', audiences: '%2$s', jwks_url: '%3$s', timeout: 1m, ca_file: '%4$s'}
        untrusted: {issuer: other, audiences: '%2$s', jwks_url: '%3$s', timeout: 1m}
      agents:
        builder: {api_keys: ['%5$s']}
        spiffe://example.test/known: {}
        spiffe://example.test/lost: {disabled: true}
      policies:
        default: {identity: {required: true}}
        mesh: {identity: {required: true, accept: [peer], unknown_agents: deny}}
      """;

  @TempDir Path folder;
  private Certificates authority;

  @Test
  void certificateCountsWhereItIsAcceptedAndTakesNobodyElsesName() throws Exception {
    authority = Certificates.in(folder);
    Certificates.Issued server = authority.issue("server", "127.0.0.1");
    try (MockProvider idp = new MockProvider();
        Upstream keys =
            new Upstream(new HttpsConfigurator(JdkTls.presenting(server, authority.caFile())));
        Upstream upstream = new Upstream()) {
      keys.answer(idp.jwks());
      String yaml =
          CONFIGURATION.formatted(
              MockProvider.ISSUER,
              MockProvider.AUDIENCE,
              keys.uri(),
              authority.caFile(),
              ApiKeys.hashOf("k"));
      try (Gateway gateway = Gateway.start(upstream.uri(), yaml, envoy -> listen(envoy, server))) {
        Agent known = agent(gateway, "spiffe://example.test/known");
        String call = Rpc.call("read");
        String[] token = {"Authorization", "Bearer " + idp.jwt()};

        assertThat(known.post("/mesh", call).text()).contains("fine");
        assertThat(known.post("/mcp", call).status()).isEqualTo(401);
        assertThat(known.post("/mcp", call, token).text()).contains("fine");
        assertThat(
                known
                    .post("/mcp", call, "Authorization", "Bearer " + idp.jwt("iss", "other"))
                    .status())
            .isEqualTo(503);
        assertThat(agent(gateway, "spiffe://example.test/lost").post("/mcp", call, token).text())
            .contains("is disabled");
        assertThat(agent(gateway, "builder").post("/mesh", call).text())
            .contains("only for agents that Sluice knows");
        await()
            .until(() -> gateway.decisionLog().toString().contains("\"agent\":\"peer/builder\""));
      }
    }
  }

  private Agent agent(Gateway gateway, String name) throws Exception {
    var certificate = authority.issue(name.replaceAll("\\W", ""), name);
    return new Agent(
        path -> URI.create(gateway.uri(path).toString().replace("http:", "https:")),
        HttpClient.newBuilder()
            .sslContext(JdkTls.presenting(certificate, authority.caFile()))
            .build());
  }

  private void listen(ObjectNode envoy, Certificates.Issued server) {
    Routes.add(envoy, "mesh");
    String socket =
        """
        {'name': 'envoy.transport_sockets.tls', 'typed_config': {
          '@type': 'type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.DownstreamTlsContext',
          'disable_stateless_session_resumption': true, 'disable_stateful_session_resumption': true,
          'common_tls_context': {
            'validation_context': {'trusted_ca': {'inline_bytes': '%s'}},
            'tls_certificates': [{'certificate_chain': {'inline_bytes': '%s'}, 'private_key': {'inline_bytes': '%s'}}]}}}
        """
            .formatted(
                base64(authority.caFile()), base64(server.certFile()), base64(server.keyFile()));
    envoy
        .withObject("/static_resources/listeners/0/filter_chains/0")
        .set("transport_socket", Rpc.parse(Rpc.json(socket)));
  }

  private static String base64(Path file) {
    try {
      return Base64.getEncoder().encodeToString(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
