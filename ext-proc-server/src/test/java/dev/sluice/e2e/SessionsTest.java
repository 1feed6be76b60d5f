package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.identity.ApiKeys;
import dev.sluice.testkit.Checkout;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each test has agents of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(60)
class SessionsTest {
  private static final String AIRLOCK = "airlock_active";
  private static final Map<String, String> KEYS =
      Stream.of("leaky", "calm", "batcher", "held", "ended", "lasting", "sdk")
          .collect(Collectors.toMap(name -> name, name -> ApiKeys.generate()));
  private static final String CONFIGURATION =
      "sessions: {half_life: 7d}\npolicies: {default: {extends: strict}}\nagents:\n"
          + KEYS.keySet().stream()
              .map(
                  name ->
                      "  %s: {api_keys: ['%s']}\n".formatted(name, ApiKeys.hashOf(KEYS.get(name))))
              .collect(Collectors.joining());

  @AutoClose private static final Replicas RIG = new Replicas(CONFIGURATION, envoy -> {});

  @BeforeEach
  void resetUpstream() {
    RIG.upstream.reset();
  }

  private static String[] as(String agent, String... more) {
    return Stream.concat(Stream.of("Authorization", "Bearer " + KEYS.get(agent)), Stream.of(more))
        .toArray(String[]::new);
  }

  private static Answer post(Gateway replica, String agent, String body, String... headers) {
    return new Agent(replica::uri).post("/mcp", body, as(agent, headers));
  }

  private static String refusal(Gateway replica, String agent) {
    return post(replica, agent, Rpc.call("echo")).reason();
  }

  /** Seven times, each under a new name and a new MCP session. */
  private static List<Answer> keepLeaking(Gateway replica, String agent) {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      String leak = Rpc.call(1, "send_note", Rpc.SECRET);
      answers.add(
          post(replica, agent, leak, "X-Pipelock-Agent", "a" + i, "Mcp-Session-Id", agent + i));
    }
    return answers;
  }

  private static Agent.Listening listen(Gateway replica, String agent) {
    return new Agent(replica::uri).listen("/mcp", "", as(agent));
  }

  private static Run session(Gateway replica, String arguments) {
    return Replicas.command(replica, ("session " + arguments).split(" "));
  }

  /** Without a body, the request is a GET. */
  private static Answer api(String path, String body) {
    Agent operator = new Agent(RIG.first::admin);
    String[] token = {"Authorization", "Bearer " + Replicas.TOKEN};
    return body.isEmpty()
        ? operator.get("/api/v1/sessions" + path, token)
        : operator.post("/api/v1/sessions" + path, Rpc.json(body), token);
  }

  private static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(30)).until(condition);
  }

  /** It ends with a block, though the server would go on. */
  private static void assertCut(Agent.Listening stream) throws IOException {
    assertThat(new String(stream.response().body().readAllBytes(), UTF_8))
        .contains(AIRLOCK)
        .doesNotContain("too slow");
  }

  @Test
  void agentThatKeepsLeakingIsQuarantinedOnBothReplicasUntilReleased() throws IOException {
    try (SluiceLog log = new SluiceLog();
        Upstream.Feed leakysFeed = RIG.upstream.feed(Upstream.SSE);
        Agent.Listening leakys = listen(RIG.second, "leaky");
        Upstream.Feed calmsFeed = RIG.upstream.feed(Upstream.SSE);
        Agent.Listening calms = listen(RIG.second, "calm")) {
      RIG.upstream.reset();
      leakysFeed.send(Rpc.event(Rpc.progress("early")));
      assertThat(leakys.nextEvent()).contains("early");

      List<Answer> leaks = keepLeaking(RIG.first, "leaky");

      assertThat(leaks).extracting(Answer::reason).containsOnly("dlp_match");
      assertCut(leakys);
      leakysFeed.send(Rpc.event(Rpc.progress("too slow")));
      for (Gateway replica : List.of(RIG.first, RIG.second)) {
        Answer refused =
            post(
                replica,
                "leaky",
                Rpc.call("echo"),
                "X-Pipelock-Agent",
                "calm",
                "Mcp-Session-Id",
                "new");
        assertThat(refused.status()).isEqualTo(200);
        assertThat(Answer.reasonIn(refused.json())).isEqualTo(AIRLOCK);
      }
      assertThat(RIG.upstream.received()).isEmpty();
      calmsFeed.send(Rpc.event(Rpc.progress("still here")));
      assertThat(calms.nextEvent()).contains("still here");
      assertThat(List.of(refusal(RIG.first, "calm"), refusal(RIG.second, "calm"))).containsOnly("");

      assertThat(session(RIG.second, "list --tier hard").out())
          .containsPattern("leaky +127.0.0.1 +hard +critical +21.00")
          .doesNotContain("calm");
      assertThat(session(RIG.second, "explain leaky").out())
          .contains("on_critical", "dlp_match rule=aws", "send_note", "soft at ")
          .contains(leaks.get(6).header(Answer.REASON + "-Receipt"));
      assertThat(session(RIG.second, "inspect leaky --json").out()).doesNotContain(Rpc.SECRET);

      assertThat(session(RIG.second, "release leaky").out())
          .isEqualTo("Released leaky: hard -> none\n");
      assertThat(post(RIG.first, "leaky", Rpc.call(1, "send_note", Rpc.SECRET)).reason())
          .isEqualTo("dlp_match");
      assertThat(List.of(refusal(RIG.first, "leaky"), refusal(RIG.second, "leaky")))
          .containsOnly("");
      assertThat(log.lines())
          .filteredOn(line -> line.startsWith("Session leaky"))
          .map(line -> line.replaceAll(".* tier |, after.*", ""))
          .containsExactlyInAnyOrder(
              "none to soft: on_high",
              "soft to hard: on_critical",
              "hard to none: manual, by admin");
    }
  }

  @Test
  void batchScoresOnceAndNamesItsCulprit() {
    String leak = Rpc.call(2, "culprit", Rpc.SECRET);
    post(RIG.first, "batcher", "[%s,%s,%s]".formatted(Rpc.call("bystander"), leak, leak));

    JsonNode explanation = api("/batcher/explain", "").json();
    assertThat(explanation.path("threat_score").asDouble()).isEqualTo(3);
    assertThat(explanation.path("evidence_target").asText()).isEqualTo("culprit");
    assertThat(explanation.path("reason").asText()).isEqualTo("session not quarantined");
    assertThat(explanation.path("entered_at").asText()).isEqualTo("0001-01-01T00:00:00Z");
  }

  @Test
  void hardLetsOnlyUpkeepByAndDrainNothing() throws IOException {
    Agent agent = new Agent(RIG.first::uri);
    refusal(RIG.first, "held");
    assertThat(api("/held/airlock", "{'tier':'hard'}").text())
        .isEqualTo(
            Rpc.json("{'key':'held','previous_tier':'none','new_tier':'hard','changed':true}\n"));
    RIG.upstream.reset();

    assertThat(
            Stream.of(
                post(RIG.first, "held", Rpc.request(1, "resources/read", "{\"uri\":\"a:b\"}")),
                post(RIG.first, "held", Rpc.request(1, "vendor/act", "{}")),
                post(RIG.first, "held", ""),
                agent.get("/page", as("held", "Accept", "text/html")),
                agent.send(
                    agent
                        .request("/thing", as("held"))
                        .PUT(HttpRequest.BodyPublishers.ofString(Rpc.request(1, "ping", "{}"))))))
        .extracting(Answer::reason)
        .containsOnly(AIRLOCK);
    assertThat(RIG.upstream.received()).isEmpty();
    assertThat(agent.get("/page", as("held")).reason()).isEqualTo(AIRLOCK);
    RIG.upstream.answer(202, "", "");
    post(RIG.first, "held", Rpc.response(7, "{\"content\":{\"text\":\"sampled\"}}"));
    assertThat(RIG.upstream.received()).noneMatch(request -> request.text().contains("sampled"));
    RIG.upstream.answer(Rpc.response(1, "{}"));
    assertThat(Stream.of("initialize", "ping", "tools/list"))
        .map(method -> post(RIG.first, "held", Rpc.request(1, method, "{}")).reason())
        .containsOnly("");
    try (Upstream.Feed feed = RIG.upstream.feed(Upstream.SSE);
        Agent.Listening stream = listen(RIG.first, "held")) {
      feed.send(Rpc.event(Rpc.result(9, "resumed")) + Rpc.event(Rpc.request(3, "ping", "{}")));
      assertThat(stream.nextEvent()).contains(AIRLOCK).doesNotContain("resumed");
      assertThat(stream.nextEvent()).contains("ping");
    }

    api("/held/airlock", "{'tier':'drain'}");
    assertThat(post(RIG.second, "held", Rpc.request(1, "ping", "{}")).reason()).isEqualTo(AIRLOCK);

    RIG.upstream.reset();
    assertThat(session(RIG.first, "recover held --choice release-soft").out())
        .contains("none->hard (by admin)", "until an operator", "Released held: drain -> soft");
    assertThat(post(RIG.first, "held", Rpc.call("watched")).reason()).isEmpty();
    eventually(
        () ->
            RIG.first.decisionLog().stream()
                .anyMatch(line -> line.contains("\"watched\"") && line.contains(AIRLOCK)));
  }

  @Test
  void terminateCutsStreamsOnTheOtherReplicaAndStartsAfresh() throws IOException {
    post(RIG.first, "ended", Rpc.call(1, "send_note", Rpc.SECRET));
    post(RIG.first, "ended", Rpc.call("fetch_page"));
    assertThat(api("/ended", "").json().path("contaminated").asBoolean()).isTrue();
    try (Upstream.Feed feed = RIG.upstream.feed(Upstream.SSE);
        Agent.Listening stream = listen(RIG.second, "ended")) {
      feed.send(Rpc.event(Rpc.progress("early")));
      assertThat(stream.nextEvent()).contains("early");

      JsonNode answer = session(RIG.first, "terminate ended --json").json();

      feed.send(Rpc.event(Rpc.progress("too slow")));
      assertCut(stream);
      assertThat(answer.fieldNames())
          .toIterable()
          .containsExactly(
              "key",
              "terminated",
              "previous_tier",
              "previous_level",
              "previous_score",
              "ip_state_cleared",
              "cee_state_cleared");
      assertThat(answer.path("previous_score").asDouble()).isEqualTo(3);
    }
    RIG.upstream.reset();
    assertThat(refusal(RIG.second, "ended")).isEmpty();
    assertThat(api("/ended", "").json().path("threat_score").asDouble()).isZero();
    assertThat(api("/ended", "").json().path("contaminated").asBoolean()).isFalse();
  }

  @Test
  void bareAddressIsListedAndScoredButNotQuarantined() {
    Agent anonymous = new Agent(RIG.first::uri);
    for (int i = 0; i < 7; i++) {
      anonymous.post(Rpc.call(1, "send_note", Rpc.SECRET));
    }

    assertThat(anonymous.post(Rpc.call("echo")).reason()).isEmpty();
    assertThat(api("?tier=normal", "").json().findValuesAsText("key")).contains("127.0.0.1");
    assertThat(api("/127.0.0.1/reset", "{}").text())
        .startsWith(
            Rpc.json(
                "{'key':'127.0.0.1','reset':true,'previous_level':'critical','previous_score':21.0,'ip_state_cleared':true,"));
  }

  @Test
  void mistakesAreNamedAndChangeNothing() {
    refusal(RIG.first, "calm");

    assertThat(
            Stream.of(
                api("?tier=firm", ""),
                api("/calm/airlock", "{'tier':'HARD'}"),
                api("/calm/airlock", "{}"),
                api("/calm/terminate", "{'force':true}"),
                api("/no%2Fbody", ""),
                api("/nobody/airlock", "{'tier':'hard'}"),
                api("/calm/reset", "")))
        .map(answer -> answer.status() + " " + answer.text().split("[:;\n]", -1)[0])
        .containsExactly(
            "400 tier",
            "400 tier",
            "400 tier",
            "400 unknown field force",
            "404 session not found",
            "404 session not found",
            "405 use POST");
    assertThat(
            Stream.of(
                "list --tier firm",
                "release calm --to hard",
                "release calm --to soft",
                "recover calm --choice x",
                "recover calm",
                "recover calm --no-prompt",
                "explain nobody"))
        .map(arguments -> session(RIG.first, arguments).exit())
        .containsExactly(2, 2, 2, 2, 2, 0, 1);
    Run piped =
        Run.withInput(
            "4\n",
            "session",
            "recover",
            "calm",
            "--json",
            "--api-url",
            RIG.first.admin("").toString(),
            "--api-token",
            Replicas.TOKEN);
    assertThat(Rpc.parse(piped.out()).path("choice").asText()).isEqualTo("leave");
    assertThat(api("/calm", "").json().path("recent_events")).isEmpty();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void tierHoldsAfterARestartAndWhileRedisIsDown() {
    keepLeaking(RIG.first, "lasting");
    eventually(() -> refusal(RIG.second, "lasting").equals(AIRLOCK));

    RIG.restartSecond();
    assertThat(refusal(RIG.second, "lasting")).isEqualTo(AIRLOCK);

    RIG.redis.kill();
    assertThat(session(RIG.first, "release lasting").exit()).isEqualTo(1);
    assertThat(List.of(refusal(RIG.first, "lasting"), refusal(RIG.second, "lasting")))
        .containsOnly(AIRLOCK);
    assertThat(refusal(RIG.second, "sdk")).isEmpty();
    keepLeaking(RIG.second, "sdk");
    assertThat(refusal(RIG.second, "sdk")).isEqualTo(AIRLOCK);
  }

  @Test
  void embeddedTierOutlivesARestartAndARealClientOutlivesTheTier(@TempDir Path data) {
    String yaml =
        "admin: {token: %s}\ndata_dir: %s\n%s".formatted(Replicas.TOKEN, data, CONFIGURATION);
    CallToolRequest echo = CallToolRequest.builder("echo").arguments(Map.of()).build();
    try (Gateway gateway = Gateway.start(RIG.upstream.uri(), yaml);
        McpSyncClient client = SdkPair.client(RIG.upstream, gateway, as("sdk"))) {
      keepLeaking(gateway, "lasting");
      client.initialize();
      eventually(() -> session(gateway, "inspect sdk --json").json().path("in_flight").asInt() > 0);
      keepLeaking(gateway, "sdk");

      assertThat(client.callTool(echo).content().toString()).contains("quarantined");
      client.ping();
      session(gateway, "release sdk");
      assertThat(client.callTool(echo).content().toString()).contains("fine");
    }
    try (Gateway gateway = Gateway.start(RIG.upstream.uri(), yaml)) {
      assertThat(refusal(gateway, "lasting")).isEqualTo(AIRLOCK);
      assertThat(session(gateway, "list --tier none").out()).contains("sdk");
    }
  }

  @Test
  void exampleInTheManualLoads(@TempDir Path folder) throws IOException {
    String page = Files.readString(Checkout.root().resolve("docs/sessions.md"));
    String example =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);

    assertThat(
            Run.of(
                "check",
                "--config",
                Files.writeString(folder.resolve("sluice.yaml"), example).toString()))
        .returns("", Run::err)
        .returns(0, Run::exit);
  }
}
