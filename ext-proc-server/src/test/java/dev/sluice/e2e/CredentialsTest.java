package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.Headers;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Who gets which credential, and the store, on two replicas. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CredentialsTest {
  /** Every value begins so. */
  private static final String STEM = "dunlin-";

  private static final String TOKEN = STEM + "token/one";
  private static final String OWN = "Bearer callers-own";
  private static final String OLD_KEY = "A".repeat(43) + "=";
  private static final String NEW_KEY = "Q".repeat(43) + "=";

  @AutoClose private final Scratch files = new Scratch();
  @AutoClose private final SluiceLog log = new SluiceLog();

  @AutoClose
  private final Replicas replicas =
      new Replicas(
          configuration(OLD_KEY),
          envoy ->
              List.of("ann", "bob", "anyone", "basic", "keyed", "late", "locked", "spare")
                  .forEach(name -> Routes.add(envoy, name)));

  private final Upstream upstream = replicas.upstream;
  private final Agent first = new Agent(replicas.first::uri);
  private final Agent second = new Agent(replicas.second::uri);

  /** A reload without the token would revoke it. */
  private String withAdminToken(String keys) {
    return "admin: {token: " + Replicas.TOKEN + "}\n" + configuration(keys);
  }

  private String configuration(String keys) {
    return """
        roles: {release: {agents: [ann]}}
        credential_store: {keys: [KEYS]}
        credentials:
          api: {stored: true, to: {routes: [ann, bob, anyone]}, grant: {roles: release, agents: '127.*'}}
          spare: {stored: true, to: {routes: spare}, grant: {everyone: true}}
          basic: {type: basic, username: ann, file: FILE, to: {routes: basic}, grant: {agents: 'a*'}}
          keyed:
            type: header
            header: X-Api-Key
            template: 'Key {value}'
            file: FILE
            to: {servers: mcp_server, routes: keyed, paths: /keyed/v1}
            grant: {everyone: true}
          late: {file: FILE.late, to: {routes: late}, grant: {everyone: true}}
          lock: {type: lock, file: FILE, to: {routes: locked}}
        policies:
          default: {credentials: [api, spare, basic, keyed, late, lock], oauth_paths: [/ann/token]}
          ann: {extends: default, identity: {bound: ann}}
          bob: {extends: default, identity: {bound: bob}}
          basic: {extends: ann}
        """
        .replace("KEYS", keys)
        .replace("FILE", files.write("value", STEM + "in-a-file\n").toString());
  }

  @BeforeAll
  void storeTheToken() {
    assertThat(set(replicas.first, "api", TOKEN + "\n").exit()).isZero();
  }

  @BeforeEach
  void forgetEarlierTraffic() {
    upstream.reset();
  }

  @AfterAll
  void noValueWasWrittenDown() {
    for (Gateway replica : List.of(replicas.first, replicas.second)) {
      assertThat(
              replica.decisionLog()
                  + replica.envoyOutput()
                  + new Agent(replica::admin).get("/metrics").text()
                  + Replicas.command(replica, "credentials", "list", "--json").out()
                  + log.lines())
          .doesNotContain(STEM, OLD_KEY, NEW_KEY);
    }
  }

  @Test
  void valueStoredOnOneReplicaIsInjectedByTheOtherAndNeverSeenByTheAgent() {
    upstream.script(
        exchange -> {
          Upstream.begin(exchange, 200, Upstream.JSON, 0);
          String got = exchange.getRequestHeaders().getFirst("Authorization");
          exchange.getResponseBody().write(result(1, "got " + got).getBytes(UTF_8));
        });

    Answer answer =
        second.send(
            second
                .request("/ann", "Authorization", OWN)
                .header("Authorization", OWN + "2")
                .POST(HttpRequest.BodyPublishers.ofString(call("read"))));

    assertThat(upstream.only().headers().get("Authorization")).containsExactly("Bearer " + TOKEN);
    assertThat(answer.text()).isEqualTo(result(1, "got Bearer [REDACTED:credential]"));
  }

  @Test
  void storedValueIsNotReadableInRedis() throws IOException {
    String key = redis("KEYS *values").lines().skip(2).findFirst().orElseThrow();
    String sealed = redis("HGET " + key + " credentials.v1/api").lines().toList().get(1);

    byte[] decoded = Base64.getDecoder().decode(sealed.substring(sealed.indexOf(':') + 1));
    assertThat(decoded.length).isGreaterThan(TOKEN.length());
    assertThat(redis("HGETALL " + key) + new String(decoded, ISO_8859_1)).doesNotContain(STEM);
  }

  @Test
  void callerWithoutTheGrantSendsNoCredentialAtAll() {
    // The second is known only by its address, which the grant's pattern would match.
    for (String path : List.of("/bob", "/anyone")) {
      assertThat(sent(path, "Authorization", OWN)).doesNotContainKey("Authorization");
    }
  }

  @Test
  void otherDestinationsGetTheCallersOwnCredentialAndNoLock() {
    Headers sent = sent("/mcp", "Authorization", OWN, "X-Sluice-Lock", "forged");

    assertThat(sent.get("Authorization")).containsExactly(OWN);
    assertThat(sent).doesNotContainKey("X-sluice-lock");
  }

  @Test
  void oauthEndpointGetsNoCredentialToTrade() {
    assertThat(sent("/ann/token?a=b")).doesNotContainKey("Authorization");
  }

  @Test
  void basicFormIsSentAndItsEchoRedacted() {
    String token =
        Base64.getEncoder().encodeToString(("ann:" + STEM + "in-a-file").getBytes(UTF_8));
    upstream.answer(result(1, "Basic " + token));

    assertThat(first.post("/basic", call("read")).text())
        .isEqualTo(result(1, "Basic [REDACTED:credential]"));
    assertThat(upstream.only().headers().get("Authorization")).containsExactly("Basic " + token);
  }

  @Test
  void headerTemplateReplacesTheCallersCopiesAndOnlyUnderItsPath() {
    String[] own = {"X-Api-Key", "a", "X_Api_Key", "b", "Authorization", OWN, "Range", "bytes=0-3"};

    Headers inside = sent("/keyed/v1/mcp", own);

    assertThat(inside.get("X-Api-Key")).containsExactly("Key " + STEM + "in-a-file");
    assertThat(inside).doesNotContainKeys("X_api_key", "Authorization", "Range");
    for (String outside : List.of("/keyed/v10", "/keyed/v1/../v2")) {
      assertThat(sent(outside, own)).doesNotContainKeys("X-api-key", "Authorization");
    }
  }

  @Test
  void lockReplacesAForgedOneAndLeavesTheCallersLoginAlone() {
    upstream.answer(401, "text/plain", "lock " + STEM + "in-a-file", "WWW-Authenticate", "Bearer");

    Answer answer = first.post("/locked", call("read"), "Authorization", OWN, "X-Sluice-Lock", "x");

    assertThat(upstream.only().headers().get("X-Sluice-Lock")).containsExactly(STEM + "in-a-file");
    assertThat(upstream.only().headers().get("Authorization")).containsExactly(OWN);
    assertThat(answer.status()).isEqualTo(401);
    assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer");
    assertThat(answer.text()).isEqualTo("lock [REDACTED:credential]");
  }

  @Test
  void serversChallengeNeverReachesTheAgent() {
    for (int status : List.of(401, 403)) {
      upstream.answer(
          status, "text/plain", status == 401 ? "" : TOKEN, "WWW-Authenticate", "Bearer");

      Answer refused = first.post("/ann", call("read"));
      Answer ungranted = first.post("/bob", call("read"));
      Answer stream = first.get("/ann");
      Answer old = first.post("/ann?sessionId=1", call("read"), "Accept", "*/*");

      List<Answer> answers = List.of(refused, ungranted, stream, old);
      assertThat(answers).extracting(Answer::status).containsExactly(200, 200, 502, 502);
      assertThat(answers).extracting(each -> each.header("WWW-Authenticate")).containsOnly("");
      assertThat(Answer.reasonIn(refused.json())).isEqualTo("authority_mismatch");
      assertThat(refused.text()).contains("refused the gateway's credential");
      assertThat(ungranted.text()).contains("none is granted");
    }
  }

  @Test
  void fileGives503UntilItHasAValueAndItsChangesAreTakenUp() throws IOException {
    assertUnavailable(first, "/late");
    for (String value : List.of(STEM + "late-one", STEM + "late-two")) {
      files.write("value.late", "\uFEFF" + value + "\r\n");
      awaitInjection("/late", value);
    }
    upstream.answer(result(1, STEM + "late-one"));
    assertThat(first.post("/late", call("read")).text()).doesNotContain(STEM);

    Files.writeString(files.folder().resolve("value.late"), STEM + "two\nlines");
    await().until(() -> first.post("/late", call("read")).status() == 503);
  }

  @Test
  void openStreamOnAnotherReplicaHidesNewOldAndDeletedValues() throws IOException {
    assertUnavailable(first, "/spare");
    try (Upstream.Feed feed = upstream.feed(Upstream.SSE);
        Agent.Listening stream = second.listen("/bob", "", "Last-Event-ID", "4")) {
      set(replicas.first, "spare", STEM + "spare-one");
      set(replicas.first, "spare", STEM + "spare-two");
      assertThat(Replicas.command(replicas.first, "credentials", "delete", "spare").exit())
          .isZero();

      feed.send(event(result(9, STEM + "spare-one " + STEM + "spare-two")));

      stream.expect(event(result(9, "[REDACTED:credential] [REDACTED:credential]")));
    }
    assertUnavailable(second, "/spare");
  }

  @Test
  void wrongKeyLosesNothingAndKeysCanBeRotated() {
    replicas.second.reconfigure(withAdminToken(NEW_KEY));
    await().until(() -> second.post("/ann", call("read")).status() == 503);
    assertUnavailable(second, "/bob");
    assertThat(Replicas.command(replicas.second, "credentials", "list").out())
        .contains("which credential_store.keys lacks");
    for (Run refused :
        List.of(
            set(replicas.second, "api", STEM + "overwrite"),
            Replicas.command(replicas.second, "credentials", "rekey"))) {
      assertThat(refused.exit()).isOne();
      assertThat(refused.err()).contains("api is left as it was");
    }

    replicas.second.reconfigure(withAdminToken(NEW_KEY + ", " + OLD_KEY));
    await().until(() -> second.post("/ann", call("read")).status() == 200);
    assertThat(Replicas.command(replicas.second, "credentials", "rekey").exit()).isZero();
    await().until(() -> first.post("/ann", call("read")).status() == 503);
    replicas.first.reconfigure(withAdminToken(NEW_KEY));

    awaitInjection("/ann", TOKEN);
  }

  @Test
  void withoutRedisAValueOutlivesARestartAndIsNotReadableOnDisk() throws IOException {
    Path data = files.folder().resolve("data");
    String yaml =
        """
        admin: {token: %s}
        data_dir: %s
        credential_store: {keys: [%s]}
        credentials: {api: {stored: true, to: {servers: mcp_server}, grant: {everyone: true}}}
        policies: {default: {credentials: [api]}}
        """
            .formatted(Replicas.TOKEN, data, OLD_KEY);
    try (Gateway gateway = Gateway.start(upstream.uri(), yaml)) {
      set(gateway, "api", STEM + "before");
      set(gateway, "api", TOKEN);
    }
    upstream.answer(result(1, STEM + "before"));

    try (Gateway gateway = Gateway.start(upstream.uri(), yaml)) {
      assertThat(new Agent(gateway::uri).post(call("read")).text())
          .isEqualTo(result(1, "[REDACTED:credential]"));
    }
    assertThat(upstream.only().headers().get("Authorization")).containsExactly("Bearer " + TOKEN);
    assertThat(Files.readString(data.resolve("state.db"), ISO_8859_1)).doesNotContain(STEM);
  }

  @Test
  void badInputIsRefusedWithoutBeingRepeated() {
    Run argument = Replicas.command(replicas.first, "credentials", "set", "api", TOKEN);
    Run twoLines = set(replicas.first, "api", TOKEN + "\nmore");
    Run notStored = set(replicas.first, "basic", TOKEN);
    Agent admin = new Agent(replicas.first::admin);
    HttpRequest.Builder request =
        admin.request("/api/v1/credentials/api", "Authorization", "Bearer " + Replicas.TOKEN);
    Answer read = admin.send(request);
    Answer put =
        admin.send(
            request.PUT(HttpRequest.BodyPublishers.ofString("{\"value\":\"" + TOKEN + "\\nx\"}")));

    assertThat(List.of(argument, twoLines, notStored))
        .extracting(Run::exit)
        .containsExactly(2, 2, 1);
    assertThat(List.of(read, put)).extracting(Answer::status).containsExactly(405, 400);
    assertThat(argument.err()).contains("standard input");
    assertThat(argument.err() + twoLines.err() + notStored.err() + put.text()).doesNotContain(STEM);
  }

  private void assertUnavailable(Agent agent, String path) {
    upstream.reset();
    assertThat(agent.post(path, call("read"), "Authorization", OWN).status()).isEqualTo(503);
    assertThat(upstream.begun()).isEmpty();
  }

  /** The headers that reach the server. */
  private Headers sent(String path, String... headers) {
    upstream.reset();
    first.post(path, call("read"), headers);
    return upstream.only().headers();
  }

  private void awaitInjection(String path, String value) {
    await()
        .untilAsserted(
            () -> assertThat(sent(path).get("Authorization")).containsExactly("Bearer " + value));
  }

  private static Run set(Gateway replica, String name, String input) {
    String url = "--api-url=" + replica.admin("");
    return Run.withInput(input, "credentials", "set", name, url, "--api-token=" + Replicas.TOKEN);
  }

  private String redis(String command) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), replicas.redis.port())) {
      socket.getOutputStream().write((command + "\r\nQUIT\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }
}
