package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static dev.sluice.e2e.Upstream.JSON;
import static dev.sluice.e2e.Upstream.SSE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever becomes of Sluice, or of the way to it, nothing passes the plugin unread. */
class KongFailureTest extends ThroughKong {
  private static final String READ = call("read");

  private final int port = Loopback.freePort();
  private final String plain = KongStandIn.inspectionOn(port);

  @Override
  void addRoutes() {
    kong.route("buffer", port, false);
    kong.route("relay", port, true);
    config("impatient").put("timeout", 2000);
    config("wrong-token").put("token", KongStandIn.TOKEN + "x");
    config("tls").put("url", "https://127.0.0.1:" + port).put("tls_server_name", "sluice.test");
    kong.route("slow-server", port, true).withObject("/service").put("read_timeout", 50);
  }

  private ObjectNode config(String route) {
    return kong.route(route, port, false).withObject("/config");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void callIsRefusedWhileSluiceIsAwayAndPassesOnceItIsBack(String path) throws Exception {
    assertRefused(path, "connection refused");

    try (Sluice unused = startSluice(plain)) {
      assertThat(agent.post(path, READ).status()).isEqualTo(200);
    }
  }

  @Test
  void killSwitchCutsARelayedStreamWhileItsServerIsSilent() throws Exception {
    try (Sluice sluice = startSluice(plain);
        var feed = upstream.feed(Upstream.SSE)) {
      feed.send(Rpc.event(Rpc.progress("working")));
      var stream = agent.listen("/relay", "");
      stream.nextEvent();

      sluice.toggleKillSwitch();

      assertThatThrownBy(() -> stream.response().body().read()).isInstanceOf(IOException.class);
      assertThat(agent.post("/buffer", READ).reason()).isEqualTo("kill_switch_active");
    }
  }

  @Test
  void wrongTokenIsRefusedAndNamed() throws Exception {
    try (Sluice unused = startSluice(plain)) {
      assertRefused("/wrong-token", "config.token is not its inspection.token");
    }
    assertThat(kong.log()).doesNotContain(KongStandIn.TOKEN);
  }

  @Test
  void withoutATokenNothingListens() throws Exception {
    try (Sluice sluice = startSluice("inspection: {listen: '127.0.0.1:" + port + "'}")) {
      assertThat(sluice.inspectionAddress()).isNull();
      assertThat(Loopback.isListening(port)).isFalse();
    }
  }

  @Test
  void silentSluiceTimesOut() throws Exception {
    try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      assertRefused("/impatient", "timeout");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ok\n", "{}\n"})
  void otherServersApprovalIsNoVerdict(String body) throws Exception {
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    other.createContext(
        "/",
        exchange -> {
          Upstream.begin(exchange, 200, JSON, body.isEmpty() ? -1 : body.length());
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    other.start();
    try {
      assertRefused("/buffer", "did not inspect");
    } finally {
      other.stop(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/buffer", "/relay"})
  void responseIsWithheldIfSluiceStopsBeforeIt(String path) throws Exception {
    try (Sluice sluice = startSluice(plain)) {
      upstream.script(
          exchange -> {
            sluice.close();
            Upstream.begin(exchange, 200, JSON, 0, "X-Own", "unread");
            exchange.getResponseBody().write(result(1, "unread").getBytes(UTF_8));
          });

      Answer answer = agent.post(path, READ);

      assertThat(answer.status()).isEqualTo(503);
      assertThat(answer.text() + answer.headers()).doesNotContain("unread");
    }
  }

  @Test
  void streamIsCutAsSoonAsSluiceStops() throws Exception {
    try (Upstream.Feed feed = upstream.feed(SSE)) {
      Agent.Listening stream;
      try (Sluice unused = startSluice(plain)) {
        stream = agent.listen("/relay", "");
        feed.send(event(progress("half")));
        stream.expect(event(progress("half")));
      }

      assertThatIOException().isThrownBy(() -> stream.response().body().read());
    }
  }

  @Test
  void drainingLetsAnOpenStreamFinish() throws Exception {
    try (Sluice sluice = startSluice(plain)) {
      Agent.Listening stream;
      CompletableFuture<Void> drained;
      try (Upstream.Feed feed = upstream.feed(SSE)) {
        stream = agent.listen("/relay", READ);
        drained = CompletableFuture.runAsync(() -> sluice.drain(Duration.ZERO, Duration.ofDays(1)));
        await().until(() -> !Loopback.isListening(port));
        assertThat(agent.post("/buffer", READ).status()).isEqualTo(503);
        feed.send(event(result(1, "done")));
      }

      stream.expect(event(result(1, "done")));
      assertThat(stream.response().body().read()).isNegative();
      assertThat(drained).succeedsWithin(Duration.ofSeconds(60));
    }
  }

  @Test
  void relayGivesUpOnASilentServer() throws Exception {
    try (Sluice unused = startSluice(plain);
        Upstream.Feed neverWritten = upstream.feed(JSON)) {
      assertThat(agent.post("/slow-server", READ).status()).isEqualTo(504);
    }
  }

  @Test
  void tlsNeedsATrustedCertificateWithTheRightName() throws Exception {
    Certificates stranger = Certificates.in(scratch.folder().resolve("stranger"));
    try (Sluice unused = startSluice(tls(stranger.issue("sluice", "sluice.test")))) {
      assertRefused("/tls", "certificate");
    }
    try (Sluice unused = startSluice(tls(kong.certificates.issue("other", "other.test")))) {
      assertRefused("/tls", "certificate host mismatch");
    }
    try (Sluice unused = startSluice(tls(kong.certificates.issue("sluice", "sluice.test")))) {
      assertRefused("/buffer", "did not inspect");
      // The second call is on a pooled connection.
      assertThat(agent.post("/tls", READ).text()).isEqualTo(result(1, "fine"));
      assertThat(agent.post("/tls", call(1, "read", Rpc.SECRET)).reason()).isEqualTo("dlp_match");
    }
  }

  private String tls(Certificates.Issued issued) {
    return plain.replace(
        "}",
        ", tls: {cert_file: '%s', key_file: '%s'}}".formatted(issued.certFile(), issued.keyFile()));
  }

  private void assertRefused(String path, String logged) {
    int before = kong.log().length();

    assertThat(agent.post(path, READ).status()).isEqualTo(503);
    assertThat(upstream.begun()).isEmpty();
    assertThat(kong.log().substring(before)).contains(logged);
  }
}
