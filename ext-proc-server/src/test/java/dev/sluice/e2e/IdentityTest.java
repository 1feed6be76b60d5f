package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.Payload;
import com.nimbusds.jose.PlainObject;
import dev.sluice.cli.Run;
import dev.sluice.identity.ApiKeys;
import dev.sluice.testkit.Redis;
import dev.sluice.token.MockProvider;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.spec.McpSchema;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class IdentityTest {
  private static final String AUTHORIZATION = "Authorization";
  private static final String CHALLENGE = "WWW-Authenticate";
  private static final String SESSION = "Mcp-Session-Id";
  private static final String METADATA = "/.well-known/oauth-protected-resource";
  private static final String CALL = Rpc.call("read");

  @AutoClose private final IdentityRig rig = new IdentityRig();
  private final MockProvider idp = rig.idp;
  private final Replicas replicas = rig.replicas;
  private final Upstream upstream = replicas.upstream;
  private final Agent first = new Agent(replicas.first::uri);
  private final Agent second = new Agent(path -> replicas.second.uri(path));
  private final List<String> secrets =
      new ArrayList<>(List.of(rig.apiKey, MockProvider.SECRET, IdentityRig.INJECTED));
  private final StringBuilder answers = new StringBuilder();

  IdentityTest() throws Exception {}

  @BeforeEach
  void forgetEarlierTraffic() {
    upstream.reset();
  }

  @AfterEach
  void noCredentialIsInALogAMetricOrAnAnswer() {
    String metrics = new Agent(replicas.first::admin).get("/metrics").text();

    assertThat(
            metrics
                + rig.log.lines()
                + replicas.first.decisionLog()
                + replicas.first.envoyOutput()
                + answers)
        .doesNotContain(secrets)
        .contains("sluice_failed_streams_total 0.0");
  }

  @Test
  void challengeLeadsToTheMetadata() {
    Answer refused = first.post(CALL);

    assertThat(refused.status()).isEqualTo(401);
    assertThat(refused.text()).contains("Try again with a credential that fits.");
    assertThat(refused.header(CHALLENGE))
        .isEqualTo(
            "Bearer realm=\"sluice\", scope=\"mcp\", resource_metadata=\"https://mcp.example.test"
                + METADATA
                + "/mcp\"");
    assertThat(first.get(METADATA + "/mcp").json())
        .isEqualTo(first.get(METADATA).json())
        .isEqualTo(
            Rpc.parse(
                Rpc.json(
                    """
                    {'resource': 'https://mcp.example.test/mcp', 'scopes_supported': ['mcp'],
                     'authorization_servers': ['https://login.example.test', 'https://partner.test'],
                     'bearer_methods_supported': ['header']}
                    """)));
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void metadataIsServedThoughItsPathFallsToAnotherPolicy() throws Exception {
    assertThat(
            viaHost(replicas.first)
                .send(
                    HttpRequest.newBuilder(
                        URI.create("http://mcp.example.test" + METADATA + "/other")))
                .text())
        .contains("\"resource\":\"https://mcp.example.test/other\"");
  }

  @Test
  void monitorModeRefusesNobodyButStillKeepsApiKeysFromTheUpstream() {
    assertThat(first.post("/watching", CALL).status()).isEqualTo(200);
    assertThat(first.post("/watching", CALL, "X-API-Key", rig.apiKey).status()).isEqualTo(200);
    first.get(METADATA + "/watching", "X-API-Key", rig.apiKey);

    assertThat(upstream.received())
        .hasSize(3)
        .noneMatch(each -> each.headers().containsKey("X-API-Key"));
  }

  @Test
  void eachSourceHasNamesOfItsOwn() {
    assertThat(nameOf("/mcp", rig.apiKey)).isEqualTo("builder");
    assertThat(nameOf("/mcp", idp.jwt("sub", "builder"))).isEqualTo("corp/builder");
    assertThat(nameOf("/mcp", idp.jwt("sub", "127.0.0.1"))).isEqualTo("corp/127.0.0.1");
    assertThat(nameOf("/mcp", idp.opaque("iss", null, "sub", "corp/ann")))
        .isEqualTo("partner/corp/ann");
    assertThat(nameOf("/vouched", idp.jwt())).isEqualTo("edge/ann");
    assertThat(nameOf("/bound", rig.apiKey)).isEqualTo("ferry");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/mcp", "/optional"})
  void badCredentialGets401WhetherOneIsRequiredOrNot(String path) {
    for (String token :
        List.of(
            idp.jwt("exp", 1000),
            idp.jwt("aud", "https://mcp.example.test/other"),
            idp.jwt("aud", null),
            idp.jwt("iss", "https://stranger.test"),
            idp.forged(),
            new PlainObject(new Payload(MockProvider.claims())).serialize(),
            idp.opaque("iss", null, "aud", "elsewhere"),
            "never-" + "issued",
            ApiKeys.generate())) {
      Answer refused = post(first, path, token);

      assertThat(refused.status()).as(refused.text()).isEqualTo(401);
      assertThat(refused.header(CHALLENGE))
          .contains("error=\"invalid_token\"", "resource_metadata");
    }
    assertThat(upstream.begun()).isEmpty();
    assertThat(first.post(path, CALL).status()).isEqualTo(path.equals("/mcp") ? 401 : 200);
  }

  @Test
  void tokenThatOneRouteRemembersIsNoGoodForAnotherResource() {
    String token = idp.jwt();

    assertThat(post(first, "/mcp", token).text()).contains("fine");
    assertThat(post(first, "/other", token).text()).contains("another audience");
  }

  @Test
  void missingScopeGets403WithTheScopeToAskFor() {
    Answer refused = post(first, "/mcp", idp.jwt("scope", "read"));

    assertThat(refused.status()).isEqualTo(403);
    assertThat(refused.header(CHALLENGE)).contains("error=\"insufficient_scope\"", "scope=\"mcp\"");
  }

  @Test
  void outageGets503() {
    for (String token : List.of(idp.jwt(), idp.opaque())) {
      Answer refused = post(first, "/outage", token);

      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.header("Retry-After")).isEqualTo("5");
    }
    assertThat(rig.log.lines()).anyMatch(line -> line.endsWith("no-answer: the status is 500"));
  }

  @Test
  void envoysClaimsCountOnlyWhereItsFilterRanAndAreCheckedAgain() {
    assertThat(post(first, "/vouched", idp.jwt()).text()).contains("fine");
    assertThat(upstream.only().headers()).doesNotContainKey(AUTHORIZATION);

    assertThat(post(first, "/vouched", idp.jwt("aud", "elsewhere")).text())
        .contains("another audience");
    assertThat(post(first, "/vouched", idp.jwt("iss", "https://stranger.test")).status())
        .isEqualTo(401);
    assertThat(post(first, "/unvouched", idp.jwt()).status()).isEqualTo(401);
    assertThat(first.post("/vouched", CALL).header(CHALLENGE)).contains("resource_metadata");
  }

  @Test
  void onlyACredentialThatIsMeantForTheUpstreamReachesIt() {
    String token = idp.jwt();
    post(first, "/mcp", token);
    post(first, "/forwarding", rig.apiKey);
    post(first, "/bound", rig.apiKey);
    post(first, "/forwarding", token);
    first.post("/theirs", CALL, "X-API-Key", rig.apiKey, AUTHORIZATION, "Bearer theirs");

    assertThat(upstream.received())
        .extracting(request -> request.headers().getFirst(AUTHORIZATION))
        .containsExactly(null, null, null, "Bearer " + token, "Bearer theirs");
    assertThat(upstream.received().get(4).headers().getFirst("X-API-Key")).isNull();
    assertThat(
            first
                .post("/mcp", CALL, "X-API-Key", rig.apiKey, AUTHORIZATION, "Bearer " + token)
                .status())
        .isEqualTo(400);
  }

  @Test
  void grantGoesByTheVerifiedNameAndReplacesWhatProvedIt() {
    String bearer = "Bearer " + IdentityRig.INJECTED;
    post(first, "/granted", idp.jwt());
    post(first, "/granted", idp.jwt("sub", "bob", "groups", List.of("ci")));
    post(first, "/granted", rig.apiKey);
    first.post("/granted", CALL, "X-API-Key", rig.apiKey);
    post(first, "/granted", idp.jwt("sub", "Ann"));
    post(first, "/granted", idp.opaque("iss", null, "sub", "corp/ann"));

    assertThat(upstream.received())
        .allMatch(
            request -> request.headers().get("X-API-Key").equals(List.of(IdentityRig.INJECTED)))
        .extracting(request -> request.headers().getFirst(AUTHORIZATION))
        .containsExactly(bearer, bearer, bearer, bearer, null, null);
  }

  @Test
  void callerWhoIsLetByOnlyForAnOpenPathGetsNoCredentialButTheLock() {
    upstream.answer("{}");
    first.get("/granted/files/.well-known/openid-configuration", "Accept", "application/json");
    first.send(
        first
            .request("/granted", "Access-Control-Request-Method", "POST")
            .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));

    assertThat(upstream.begun())
        .hasSize(2)
        .allMatch(headers -> headers.containsKey("X-Sluice-Lock"))
        .noneMatch(headers -> headers.containsKey("X-API-Key"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"BUFFERED", "STREAMED", "FULL_DUPLEX_STREAMED"})
  void refusedCallerReachesTheUpstreamUnderNoBodyMode(String mode) {
    String path = "/" + mode + "-" + mode;

    assertThat(first.post(path, CALL).status()).isEqualTo(401);
    assertThat(post(first, path, idp.jwt("scope", "read")).status()).isEqualTo(403);
    assertThat(post(first, path, idp.jwt("sub", "retired")).reason())
        .isEqualTo("authority_mismatch");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void replicaThatHasNeverReadRedisAdmitsNoAgentUnderOnFailureDeny() {
    try (Redis redis = Redis.start()) {
      redis.kill();
      String yaml =
          "redis: {url: '%s', on_failure: deny}\nagents: {builder: {api_keys: ['%s']}}"
              .formatted(redis.url(), ApiKeys.hashOf(rig.apiKey));
      try (Gateway gateway = Gateway.start(upstream.uri(), yaml)) {
        Agent agent = new Agent(gateway::uri);

        assertThat(post(agent, "/mcp", rig.apiKey).status()).isEqualTo(503);
        assertThat(upstream.begun()).isEmpty();

        redis.restart();
        await().until(() -> post(agent, "/mcp", rig.apiKey).text().contains("fine"));
      }
    }
  }

  @Test
  void signatureWorksOnceAcrossReplicasAndOnlyForItsBodyAndTarget() throws Exception {
    String url = "http://mcp.example.test/mcp?a=1";
    String[] signed = rig.signer.headers("courier-1", url, CALL);

    assertThat(postSigned(replicas.first, url, CALL, signed).text()).contains("fine");
    assertThat(postSigned(replicas.second, url, CALL, signed).text()).contains("has been used");
    assertThat(
            postSigned(
                replicas.first, url, Rpc.call("write"), rig.signer.headers("courier-1", url, CALL)))
        .matches(answer -> answer.status() == 401 && answer.text().contains("Content-Digest"));
    assertThat(
            postSigned(replicas.first, url + "1", CALL, rig.signer.headers("courier-1", url, CALL))
                .text())
        .contains("does not verify");
    assertThat(
            postSigned(replicas.first, url, CALL, rig.signer.headers("nobody", url, CALL)).status())
        .isEqualTo(401);
    assertThat(upstream.only().headers()).doesNotContainKeys("Signature", "Signature-input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/STREAMED-STREAMED", "/FULL_DUPLEX_STREAMED-FULL_DUPLEX_STREAMED"})
  void streamedBodyIsHeldToItsDigestToo(String path) throws Exception {
    String url = replicas.first.uri(path).toString();
    String body = CALL + "\n";

    assertThat(first.post(path, body, rig.signer.headers("courier-1", url, body)).text())
        .contains("fine");
    assertThat(
            first
                .post(path, Rpc.call("write"), rig.signer.headers("courier-1", url, body))
                .status())
        .isEqualTo(401);
    assertThat(upstream.only().text()).isEqualTo(body);
    assertThat(upstream.begun()).noneMatch(headers -> headers.containsKey("Signature"));
  }

  @Test
  void whatAClientNeedsToGetATokenIsOpenButNotToJsonRpc() {
    upstream.answer("{}");
    String[] json = {"Accept", "application/json"};
    List<Answer> open =
        List.of(
            first.get("/.well-known/oauth-authorization-server", json),
            first.get("/authorize?state=1", json),
            first.post("/register", "{\"client_name\":\"x\"}", AUTHORIZATION, "Bearer initial"),
            first.post(
                "/token", "grant_type=x", "Content-Type", "application/x-www-form-urlencoded"),
            first.send(
                first
                    .request("/mcp", "Access-Control-Request-Method", "POST")
                    .method("OPTIONS", HttpRequest.BodyPublishers.noBody())));
    List<Answer> closed =
        List.of(
            first.post("/token", CALL),
            first.post("/token", "[" + CALL + "]"),
            first.post("/token", Rpc.result(1, "an answer")),
            first.post("/token", CALL, "Content-Type", "application/x-www-form-urlencoded"),
            first.post("/.well-known/x", CALL),
            first.get("/.well-known/x"),
            first.get("/.well-known/%2e%2e/mcp", json),
            first.send(first.request("/token", SESSION, "s").DELETE()),
            first.send(
                first
                    .request("/mcp", "Access-Control-Request-Method", "POST")
                    .method("OPTIONS", HttpRequest.BodyPublishers.ofString(CALL))));

    assertThat(open).extracting(Answer::status).containsOnly(200);
    assertThat(closed).extracting(Answer::status).containsOnly(401);
    assertThat(upstream.received()).hasSameSizeAs(open);
    assertThat(upstream.received().get(2).headers().getFirst(AUTHORIZATION))
        .isEqualTo("Bearer initial");
  }

  @Test
  void unknownAgentsAreDeniedWhereThePolicySaysSo() {
    assertThat(post(first, "/known", idp.jwt()).text()).contains("fine");
    assertThat(post(first, "/known", idp.jwt("sub", "bob")).reason())
        .isEqualTo("authority_mismatch");
    assertThat(post(first, "/mcp", idp.jwt("sub", "bob")).text()).contains("fine");
  }

  @Test
  void sessionBelongsToItsOpenerOnEveryReplica() {
    upstream.answer(200, Upstream.JSON, Rpc.result(1, "fine"), SESSION, "s-1");
    post(first, "/optional", idp.jwt());
    upstream.reset();

    Answer foreign = post(first, "/optional", idp.jwt("sub", "bob"), SESSION, "s-1");
    assertThat(foreign.status()).isEqualTo(404);
    assertThat(foreign.reason()).isEqualTo("session_binding");
    assertThat(post(second, "/optional", rig.apiKey, SESSION, "s-1").status()).isEqualTo(404);
    assertThat(second.get("/optional", SESSION, "s-1").status()).isEqualTo(404);
    assertThat(second.get("/optional", "Mcp_Session_Id", "s-1").status()).isEqualTo(404);
    assertThat(upstream.begun()).isEmpty();
    assertThat(post(second, "/optional", idp.jwt("jti", "renewed"), SESSION, "s-1").text())
        .contains("fine");
    assertThat(post(second, "/forwarding", rig.apiKey, SESSION, "s-1").text()).contains("fine");
  }

  @Test
  void disabledAgentIsRefusedEverywhereAtOnceAndAfterARestart() throws Exception {
    String token = idp.jwt("sub", "eve");
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = second.listen("/mcp", "", AUTHORIZATION, "Bearer " + token)) {
      feed.send(Rpc.event(Rpc.progress("before")));
      assertThat(stream.nextEvent()).contains("before");

      assertThat(agents("disable", "corp/eve").out()).startsWith("corp/eve is disabled since");

      feed.send(Rpc.event(Rpc.progress("after")) + Rpc.event(Rpc.result(1, "after")));
      feed.send(new byte[0]);
      assertThat(new String(stream.response().body().readAllBytes(), UTF_8))
          .contains("this agent is disabled")
          .doesNotContain("after");
    }
    upstream.reset();
    replicas.restartSecond();
    assertThat(post(second, "/mcp", token).text()).contains("this agent is disabled");
    assertThat(agents("list").out())
        .containsPattern("builder +enabled +1 +0 +ci")
        .containsPattern("corp/eve +disabled since");

    assertThat(agents("enable", "corp/eve").exit()).isZero();
    assertThat(post(second, "/mcp", token).text()).contains("fine");
  }

  @Test
  void agentThatTheConfigurationDisablesStaysSo() {
    assertThat(agents("enable", "corp/retired").err()).contains("the configuration disables");
    assertThat(agents("enable", "misspelt").exit()).isEqualTo(1);
    assertThat(post(first, "/mcp", idp.jwt("sub", "retired")).text()).contains("is disabled");
  }

  @Test
  void officialJavaClientWorksWithABearerToken() {
    upstream.script(
        exchange -> {
          List<Upstream.Received> all = upstream.received();
          var request =
              all.stream()
                  .filter(each -> each.headers().equals(exchange.getRequestHeaders()))
                  .reduce((earlier, later) -> later)
                  .orElseThrow();
          if (!request.text().contains("\"id\"")) {
            Upstream.begin(exchange, request.text().isEmpty() ? 405 : 202, "", -1);
            return;
          }
          var id = Rpc.parse(request.text()).get("id");
          String opening =
              Rpc.json(
                  "{'protocolVersion':'2025-06-18','capabilities':{'tools':{}},'serverInfo':{'name':'s','version':'1'}}");
          Upstream.begin(exchange, 200, Upstream.JSON, 0, SESSION, "java-1");
          exchange
              .getResponseBody()
              .write(
                  (request.text().contains("initialize")
                          ? Rpc.response(id, opening)
                          : Rpc.result(id, "fine"))
                      .getBytes(UTF_8));
        });
    var transport =
        HttpClientStreamableHttpTransport.builder(replicas.first.uri("/").toString())
            .requestBuilder(HttpRequest.newBuilder().header(AUTHORIZATION, "Bearer " + idp.jwt()))
            .build();

    try (McpSyncClient client = McpClient.sync(transport).build()) {
      client.initialize();
      assertThat(client.callTool(McpSchema.CallToolRequest.builder("read").build()).toString())
          .contains("fine");
      client.closeGracefully();
    }
    assertThat(upstream.begun()).noneMatch(headers -> headers.containsKey(AUTHORIZATION));
  }

  private Answer post(Agent replica, String path, String token, String... headers) {
    secrets.add(token);
    Answer answer =
        replica.send(
            replica
                .request(path, headers)
                .header(AUTHORIZATION, "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.ofString(CALL)));
    answers.append(answer.headers()).append(answer.text());
    return answer;
  }

  private static Answer postSigned(Gateway replica, String url, String body, String[] headers) {
    return viaHost(replica).post(url, body, headers);
  }

  /** With Envoy as its proxy, a client names any host and still connects only to loopback. */
  private static Agent viaHost(Gateway replica) {
    var envoy = new InetSocketAddress(InetAddress.getLoopbackAddress(), replica.uri("/").getPort());
    return new Agent(
        URI::create,
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(ProxySelector.of(envoy))
            .build());
  }

  /** The name that the log gives to the holder of a credential. */
  private String nameOf(String path, String token) {
    String receipt =
        first
            .post(path, Rpc.call("whoami"), AUTHORIZATION, "Bearer " + token)
            .header(Answer.REASON + "-Receipt");
    String line =
        await()
            .pollDelay(Duration.ZERO)
            .until(
                () ->
                    replicas.first.decisionLog().stream()
                        .filter(each -> each.contains(receipt))
                        .findFirst()
                        .orElse(""),
                found -> !found.isEmpty());
    return Rpc.parse(line).get("agent").asText();
  }

  private Run agents(String... arguments) {
    return Replicas.command(
        replicas.first,
        Stream.concat(Stream.of("agents"), Stream.of(arguments)).toArray(String[]::new));
  }
}
