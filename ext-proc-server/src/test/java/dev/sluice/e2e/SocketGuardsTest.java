package dev.sluice.e2e;

import static dev.sluice.e2e.SocketPeer.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.e2e.SocketRig.Pair;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

/** The checks that keep state, on a socket. Every message here waits for its receipt. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SocketGuardsTest {
  private static final String VALUE = "Godwit-" + "Whimbrel7";
  private static final String[] ADMIN = {"Authorization", "Bearer " + Replicas.TOKEN};
  private static final String CONFIGURATION =
      """
      admin: {token: %s}
      data_dir: %s
      receipts: {enabled: true, required: true}
      credentials:
        api: {file: %s, to: {servers: mcp_server}, grant: {everyone: true}}
      policies:
        default: {tools: {ask: [deploy]}, pins: {on_change: withhold}}
        keyed: {credentials: [api]}
        small: {data_budgets: [{per: [agent], limit: 1KiB, window: 1h}]}
        held: {identity: {bound: held}}
        agents: {egress: {enabled: true}, a2a: {allow: [{agents: planner, to: example.com}]}}
      """;

  private final Scratch files = new Scratch();
  private SocketRig rig;
  private Agent operator;

  @BeforeAll
  void start() throws IOException {
    String configuration =
        CONFIGURATION.formatted(
            Replicas.TOKEN, files.folder().resolve("data"), files.write("value", VALUE));
    List<String> routes = List.of("keyed", "small", "held", "agents");
    rig = new SocketRig(Envoy.Release.CURRENT, configuration, routes);
    operator = new Agent(rig.gateway::admin);
  }

  @AfterEach
  void hangUp() throws IOException {
    rig.hangUpAll();
  }

  @AfterAll
  void stop() throws IOException {
    rig.close();
    files.close();
  }

  @Test
  void callGoesOnOnceApprovedAndTheSameCallMustAskAgain() throws IOException {
    Pair pair = rig.talking("/any/path");

    pair.client().send(TEXT, Rpc.call(1, "deploy", "web"));
    answerPending("approve");
    assertThat(pair.server().expect(TEXT)).isEqualTo(Rpc.call(1, "deploy", "web"));
    pair.client().send(TEXT, Rpc.call(2, "deploy", "web"));
    answerPending("deny");

    assertThat(pair.client().expect(TEXT)).contains("was denied by an approver");
    assertThat(pair.server().expectClose()).isEqualTo("1008");
  }

  private void answerPending(String verb) {
    String id =
        await()
            .until(
                () ->
                    operator
                        .get("/api/v1/approvals", ADMIN)
                        .json()
                        .path("approvals")
                        .valueStream()
                        .filter(approval -> approval.toString().contains("\"pending\""))
                        .map(approval -> approval.path("id").asText())
                        .findAny()
                        .orElse(""),
                found -> !found.isEmpty());
    assertThat(operator.post("/api/v1/approvals/" + id + "/" + verb, "{}", ADMIN).status())
        .isEqualTo(200);
  }

  @Test
  void changedToolIsWithheldAndCannotBeCalled() throws IOException {
    Pair pair = rig.talking("/any/path");

    assertThat(list(pair, "Reads a note.")).contains("Reads a note.");
    assertThat(list(pair, "Reads every note.")).doesNotContain("Reads every note.");
    pair.client().send(TEXT, Rpc.call("read"));

    assertThat(pair.client().expect(TEXT)).contains("has changed since it was pinned");
    assertThat(pair.server().expectClose()).isEqualTo("1008");
  }

  private static String list(Pair pair, String description) throws IOException {
    String tools = "{'tools':[{'name':'read','description':'%s','inputSchema':{'type':'object'}}]}";
    pair.client().send(TEXT, Rpc.request(1, "tools/list", "{}"));
    pair.server().expect(TEXT);
    pair.server().send(TEXT, Rpc.response(1, Rpc.json(tools.formatted(description))));
    return pair.client().expect(TEXT);
  }

  @Test
  void quarantineRefusesTheNextCall() throws IOException {
    Pair pair = rig.talking("/held");
    pair.client().send(TEXT, Rpc.call(1, "look", "first"));
    pair.server().expect(TEXT);

    await()
        .until(
            () ->
                operator
                        .post("/api/v1/sessions/held/airlock", "{\"tier\":\"hard\"}", ADMIN)
                        .status()
                    == 200);
    pair.client().send(TEXT, Rpc.call(2, "look", "second"));

    assertThat(pair.server().expectClose()).isEqualTo("1008");
    assertThat(pair.client().rest()).contains("airlock_active");
  }

  @Test
  void injectedCredentialDoesNotComeBackWholeOrInTokens() throws IOException {
    Pair pair = rig.talking("/keyed");
    String token = Rpc.json("{'type':'response.output_text.delta','delta':'%s'}");

    pair.server().send(TEXT, Rpc.json("{'seen':'" + VALUE + "'}"));
    assertThat(pair.client().expect(TEXT)).isEqualTo(Rpc.json("{'seen':'[REDACTED:credential]'}"));
    pair.server().send(TEXT, token.formatted(VALUE.substring(0, 4)));
    pair.client().expect(TEXT);
    pair.server().send(TEXT, token.formatted(VALUE.substring(4)));
    pair.server().send(TEXT, Rpc.json("{'type':'response.output_text.done'}"));

    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("dlp_match");
  }

  @Test
  void messagesUseUpADataBudget() throws IOException {
    Pair pair = rig.talking("/small");
    String message = "word ".repeat(120);

    pair.client().send(TEXT, message);
    pair.server().expect(TEXT);
    pair.client().send(TEXT, message);

    assertThat(pair.client().expectClose()).startsWith("1008 ").contains("data_budget");
  }

  @Test
  void tunnelToANamedAgentNeedsAnEntry() throws IOException {
    assertThat(rig.connect("agents-NONE").readHead()).contains(" 403 ", "request_policy_deny");
  }
}
