package dev.sluice.e2e;

import static dev.sluice.e2e.PoolServer.SESSION;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.config.Address;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs {@code pool.yaml}. Envoy remembers failures, so each test has its own. Envoy also picks at
 * random: the counts are such that chance fails a test less than once in a million runs.
 */
class PoolExampleTest extends ThroughEnvoy {
  private static final String CERTIFIED_NAME = "mcp.internal";

  private Certificates authority;
  private PoolServer large;
  private PoolServer small;
  private Envoy envoy;
  private Agent client;

  @BeforeEach
  void makeAuthority(@TempDir Path folder) {
    authority = Certificates.in(folder);
  }

  private void startPool() throws Exception {
    startPool(authority.issue("large", CERTIFIED_NAME));
  }

  private void startPool(Certificates.Issued ofLarge) throws Exception {
    large = new PoolServer("large", ofLarge);
    small = new PoolServer("small", authority.issue("small", CERTIFIED_NAME));
    Address listen = new Address(Loopback.HOST, Loopback.freePort());
    envoy =
        Examples.start(
            Envoy.Release.CURRENT,
            Examples.trusting(authority.caFile(), Examples.read("pool.yaml")),
            listen,
            gateway.processor(),
            large.upstream.uri(),
            small.upstream.uri());
    client = new Agent(path -> URI.create("http://" + listen + path));
  }

  @AfterEach
  void stopPool() {
    envoy.close();
    large.close();
    small.close();
  }

  private static List<Answer> times(int count, Supplier<Answer> send) {
    return Stream.generate(send).limit(count).toList();
  }

  private Answer read(String... headers) {
    return client.post("/mcp", call("read"), headers);
  }

  private static String server(Answer answer) {
    return answer.header("X-Server");
  }

  private String sessionOn(PoolServer wanted) {
    return Stream.generate(() -> client.post(request(1, "initialize", "{}")))
        .limit(100)
        .filter(answer -> server(answer).equals(wanted.name))
        .findFirst()
        .orElseThrow()
        .header(SESSION);
  }

  @Test
  void callsAreInspectedAndSharedByWeight() throws Exception {
    startPool();

    assertThat(client.post(call("delete_all")).reason()).isEqualTo("tool_policy_deny");
    assertThat(times(300, this::read)).extracting(Answer::status).containsOnly(200);
    assertThat(large.calls() + small.calls()).isEqualTo(300);
    assertThat(small.calls()).isBetween(35, 115);
  }

  @Test
  void sessionStaysOnTheServerThatIssuedIt() throws Exception {
    startPool();

    for (PoolServer owner : List.of(large, small)) {
      String session = sessionOn(owner);

      assertThat(times(15, () -> read(SESSION, session)))
          .extracting(answer -> answer.status() + " " + server(answer))
          .containsOnly("200 " + owner.name);
      assertThat(server(client.get("/mcp", SESSION, session))).isEqualTo(owner.name);
    }
  }

  @Test
  void sessionIdCannotLeadOutOfThePool() throws Exception {
    startPool();
    String session = sessionOn(large);
    String outsider =
        Base64.getEncoder().encodeToString(upstream.uri().getAuthority().getBytes(UTF_8));

    Answer answer = read(SESSION, outsider + session.substring(session.indexOf(';')));

    assertThat(server(answer)).isIn("large", "small");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void streamAndPostsOfThe2024TransportMeetOneServer() throws Exception {
    startPool();
    String owner = server(client.get("/sse"));

    for (String path :
        List.of("/message?sessionId=1", "/messages?sessionId=1", "/messages/?session_id=1")) {
      assertThat(times(15, () -> client.post(path, call("read"))))
          .extracting(PoolExampleTest::server)
          .containsOnly(owner);
    }
  }

  @Test
  void unhealthyServerIsLeftOutUntilItRecoversAndItsSessionsGet404() throws Exception {
    startPool();
    String session = sessionOn(large);

    large.healthy = false;
    await().atMost(Duration.ofMinutes(1)).until(() -> read(SESSION, session).status() == 404);
    assertThat(times(15, this::read)).extracting(PoolExampleTest::server).containsOnly("small");

    large.healthy = true;
    await().atMost(Duration.ofMinutes(1)).until(() -> read(SESSION, session).status() == 200);
  }

  @Test
  void serverIsEjectedForGatewayErrorsThoughItPassesHealthChecks() throws Exception {
    startPool();
    String session = sessionOn(large);

    large.upstream.answer(500, "", "");
    assertThat(times(10, () -> read(SESSION, session)))
        .extracting(Answer::status)
        .containsOnly(500);

    large.upstream.answer(503, "", "");
    assertThat(times(5, () -> read(SESSION, session))).extracting(Answer::status).containsOnly(503);
    int checks = large.healthChecks.get();
    await().atMost(Duration.ofMinutes(1)).until(() -> large.healthChecks.get() > checks);

    assertThat(times(15, this::read)).extracting(PoolExampleTest::server).containsOnly("small");
  }

  @Test
  void callThatCouldNotConnectRunsOnceOnAnotherServer() throws Exception {
    startPool();
    large.refusing = true;

    assertThat(times(15, this::read)).extracting(Answer::status).containsOnly(200);
    assertThat(large.refusedConnections).hasPositiveValue();
    assertThat(large.calls()).isZero();
    assertThat(small.calls()).isEqualTo(15);
  }

  @Test
  void callThatReachedAServerIsNeverRepeatedEvenIfTheClientAsks() throws Exception {
    startPool();
    List<Upstream.Script> failures =
        List.of(
            exchange -> exchange.sendResponseHeaders(503, -1),
            exchange -> {
              throw new IOException("the server dies before it answers");
            });

    for (Upstream.Script failure : failures) {
      large.upstream.script(failure);
      small.upstream.script(failure);
      int before = large.calls() + small.calls();

      assertThat(read("x-envoy-retry-on", "5xx,reset").status()).isEqualTo(503);
      assertThat(large.calls() + small.calls()).isEqualTo(before + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"false,mcp.internal", "true,other.internal"})
  void serverWithTheWrongCertificateGetsNothing(
      boolean fromOurAuthority, String name, @TempDir Path folder) throws Exception {
    startPool((fromOurAuthority ? authority : Certificates.in(folder)).issue("large", name));

    assertThat(times(15, this::read)).extracting(PoolExampleTest::server).containsOnly("small");
    assertThat(large.upstream.begun()).isEmpty();
    assertThat(large.healthChecks).hasValue(0);
  }
}
