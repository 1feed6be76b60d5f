package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TlsTest {
  private static final String TLS =
      "type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.";
  private static final String ONE_CALL_EACH =
      "policies: {default: {rate_limits: [{per: [agent], limit: 1, window: 1h}]}}";

  @AutoClose private final Upstream upstream = new Upstream();
  @AutoClose private final Scratch ours = new Scratch();
  @AutoClose private final Scratch theirs = new Scratch();
  private final Certificates authority = Certificates.in(ours.folder());
  private final Certificates stranger = Certificates.in(theirs.folder());
  private final Certificates.Issued server = authority.issue("server", "127.0.0.1");

  @ParameterizedTest
  @CsvSource({"false,none,200", "true,ours,200", "true,none,503", "true,theirs,503"})
  void envoyReachesSluiceOverTlsWithTheRightCertificate(
      boolean mutual, String envoysCertificate, int status) {
    String yaml =
        "server: {tls: {cert_file: %s, key_file: %s%s}}"
            .formatted(
                server.certFile(),
                server.keyFile(),
                mutual ? ", client_ca_file: " + authority.caFile() : "");
    Consumer<ObjectNode> tls =
        envoy -> {
          ObjectNode context =
              context(envoy.withObject("/static_resources/clusters/1"), "UpstreamTlsContext");
          context.withArray("/common_tls_context/alpn_protocols").add("h2");
          if (!envoysCertificate.equals("none")) {
            present(
                context,
                (envoysCertificate.equals("ours") ? authority : stranger)
                    .issue("envoy", "envoy.test"));
          }
        };

    try (Gateway gateway = Gateway.start(upstream.uri(), yaml, tls)) {
      assertThat(new Agent(gateway::uri).post(call("read")).status()).isEqualTo(status);
      assertThat(upstream.received()).hasSize(status == 200 ? 1 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void peerIsTheAgentUnlessEnvoyDistrustsItAndAnEnvoyThatCannotSayIsWarnedOf(Envoy.Release release)
      throws Exception {
    String route = "mutual-tls-" + release;
    Consumer<ObjectNode> acceptingAnyone =
        envoy -> {
          envoy.withObject(Gateway.ROUTES + "/0").put("name", route);
          askForCertificates(envoy).put("trust_chain_verification", "ACCEPT_UNTRUSTED");
        };

    try (SluiceLog log = new SluiceLog();
        Gateway gateway = Gateway.start(release, upstream.uri(), ONE_CALL_EACH, acceptingAnyone)) {
      List<String> reasons = new ArrayList<>();
      for (var certificate :
          List.of(
              authority.issue("a", "spiffe://example.test/a"),
              authority.issue("b", "spiffe://example.test/b"),
              authority.issue("a2", "spiffe://example.test/a"),
              stranger.issue("c", "spiffe://example.test/c"),
              stranger.issue("d", "spiffe://example.test/d"))) {
        reasons.add(agentWith(certificate, gateway).post(call("read")).reason());
      }

      assertThat(reasons).startsWith("", "", "rate_limit", "");
      if (reportsValidity(release)) {
        assertThat(reasons).endsWith("rate_limit");
        awaitBlocksOf(gateway, "spiffe://example.test/a", "127.0.0.1");
      } else {
        awaitBlocksOf(gateway, "spiffe://example.test/a");
      }
      assertThat(log.lines())
          .filteredOn(line -> line.contains(route))
          .singleElement()
          .asString()
          .contains(reportsValidity(release) ? "known by its address" : "ACCEPT_UNTRUSTED");
    }
  }

  @Test
  void oldestEnvoyKeepsAnUntrustedCertificateFromSluiceByDefault() throws Exception {
    try (Gateway gateway =
        Gateway.start(Envoy.Release.OLDEST, upstream.uri(), "", this::askForCertificates)) {
      Agent known = agentWith(authority.issue("a", "spiffe://example.test/a"), gateway);
      Agent forger = agentWith(stranger.issue("a", "spiffe://example.test/a"), gateway);

      assertThat(known.post(call("read")).status()).isEqualTo(200);
      assertThatThrownBy(() -> forger.post(call("read"))).hasCauseInstanceOf(IOException.class);
      assertThat(upstream.begun()).hasSize(1);
    }
  }

  @Test
  void peerStaysTheAgentOnANewConnectionWhenResumptionIsOff() throws Exception {
    SSLContext remembering = presenting(authority.issue("a", "spiffe://example.test/a"));
    Consumer<ObjectNode> withoutResumption =
        envoy -> {
          askForCertificates(envoy);
          envoy
              .withObject(
                  "/static_resources/listeners/0/filter_chains/0/transport_socket/typed_config")
              .put("disable_stateless_session_resumption", true)
              .put("disable_stateful_session_resumption", true);
        };

    try (Gateway gateway = Gateway.start(upstream.uri(), ONE_CALL_EACH, withoutResumption)) {
      assertThat(agentWith(remembering, gateway).post(call("read")).reason()).isEmpty();
      assertThat(agentWith(remembering, gateway).post(call("read")).reason())
          .isEqualTo("rate_limit");
    }
  }

  private static boolean reportsValidity(Envoy.Release release) {
    return Envoy.minorVersion(release) >= 39;
  }

  private static void awaitBlocksOf(Gateway gateway, String... agents) {
    await()
        .untilAsserted(
            () ->
                assertThat(gateway.decisionLog())
                    .extracting(line -> parse(line).get("agent").asText())
                    .containsExactly(agents));
  }

  /** Returns the listener's validation context. */
  private ObjectNode askForCertificates(ObjectNode envoy) {
    ObjectNode context =
        context(
            envoy.withObject("/static_resources/listeners/0/filter_chains/0"),
            "DownstreamTlsContext");
    present(context, server);
    return context.withObject("/common_tls_context/validation_context");
  }

  private Agent agentWith(Certificates.Issued certificate, Gateway gateway) throws Exception {
    return agentWith(presenting(certificate), gateway);
  }

  private static Agent agentWith(SSLContext tls, Gateway gateway) {
    return new Agent(
        path -> URI.create(gateway.uri(path).toString().replace("http:", "https:")),
        HttpClient.newBuilder().sslContext(tls).build());
  }

  @ParameterizedTest
  @CsvSource({"localhost,204", "other.test,503"})
  void upVerifiesAnHttpsServersName(String certifiedName, int status) throws Exception {
    HttpsServer https =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    https.setHttpsConfigurator(
        new HttpsConfigurator(presenting(authority.issue("mcp", certifiedName))));
    https.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
    https.start();
    String listen = Loopback.HOST + ":" + Loopback.freePort();
    String url = "https://localhost:" + https.getAddress().getPort();
    try (var up =
        new SluiceProcess(
            "",
            Map.of("SSL_CERT_FILE", authority.caFile().toString()),
            "up",
            "--upstream",
            url,
            "--listen",
            listen)) {
      up.awaitReady();

      assertThat(new Agent(path -> URI.create("http://" + listen + path)).get("/mcp").status())
          .isEqualTo(status);
    } finally {
      https.stop(0);
    }
  }

  private ObjectNode context(ObjectNode owner, String type) {
    ObjectNode context =
        owner
            .putObject("transport_socket")
            .put("name", "envoy.transport_sockets.tls")
            .putObject("typed_config")
            .put("@type", TLS + type);
    context
        .withObject("/common_tls_context/validation_context/trusted_ca")
        .put("inline_string", read(authority.caFile()));
    return context;
  }

  private static void present(ObjectNode context, Certificates.Issued issued) {
    ObjectNode certificate = context.withArray("/common_tls_context/tls_certificates").addObject();
    certificate.putObject("certificate_chain").put("inline_string", read(issued.certFile()));
    certificate.putObject("private_key").put("inline_string", read(issued.keyFile()));
  }

  private SSLContext presenting(Certificates.Issued issued) throws Exception {
    return JdkTls.presenting(issued, authority.caFile());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
