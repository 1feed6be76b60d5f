package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.identity.ApiKeys;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HookTest extends ThroughEnvoy {
  private static final String KEY = ApiKeys.generate();

  private Agent admin;

  @Override
  String policies() {
    return """
        admin:
          token: %s
          tokens:
            coder: {token: %s, roles: [hook], agent: builder}
            script: {token: %s, roles: [hook]}
            ci: {token: %s, roles: [hook]}
            viewer: {token: %s, roles: [reader]}
        agents:
          builder: {groups: [dev], api_keys: ["%s"]}
          job-retired: {disabled: true}
        credentials:
          lost: {stored: true, to: {servers: [files]}, grant: {everyone: true}}
        credential_store: {keys: ["%s"]}
        roles:
          developer: {groups: [dev]}
        hook:
          speaks_for: {ci: "job-*"}
          clients:
            claude-code: {aliases: {Bash: run_command, KillShell: delete_shell}}
            trial: {policy: watching}
            editor: {policy: redacting}
            members: {policy: known}
            local: {policy: guarded}
            careful: {policy: contained}
        policies:
          default:
            identity: {required: true}
            approvals: {hold: 1ms}
            limits: {max_message_size: 200KiB}
            tools: {deny: ["delete_*"], ask: [deploy]}
            access:
              default: allow
              rules:
                - {action: deny, roles: developer, tools: refund, when: arguments.amount > 100}
                - {action: deny, tools: query, when: server == 'prod'}
            rate_limits:
              - {per: [agent], tools: [page], limit: 2, window: 1h}
          watching: {extends: default, mode: monitor}
          redacting: {detection: {secrets: {request: redact}}}
          guarded:
            servers: {names: [files], allow: [mcp.example.com]}
            pins: {unlisted_calls: deny, on_new: withhold, validate_arguments: true}
            credentials: [lost]
          contained: {extends: strict}
          known: {identity: {unknown_agents: deny}}
        """
        .formatted(
            token("admin"),
            token("coder"),
            token("script"),
            token("ci"),
            token("viewer"),
            ApiKeys.hashOf(KEY),
            "A".repeat(43) + "=");
  }

  @BeforeAll
  void reachTheAdminPort() {
    admin = new Agent(gateway::admin);
  }

  Stream<Arguments> calls() {
    return Stream.of(
        arguments("read", "{'path':'notes.txt'}", "allow", ""),
        arguments("refund", "{'amount':100}", "allow", ""),
        arguments("refund", "{'amount':101}", "block", "tool_policy_deny"),
        arguments("delete_repo", "{}", "block", "tool_policy_deny"),
        arguments("post", "{'text':'" + SECRET + "'}", "block", "dlp_match"),
        arguments("post", "{'text':'\\u0041" + SECRET.substring(1) + "'}", "block", "dlp_match"),
        arguments(
            "post", "{'text':'" + "word ".repeat(30_000) + SECRET + "'}", "block", "dlp_match"),
        arguments("run", "{'command':'rm -rf /'}", "block", "tool_policy_deny"),
        arguments("sql", "{'query':'DROP TABLE users'}", "warn", "tool_policy_deny"),
        arguments("fetch", "{'url':'http://169.254.169.254/latest/'}", "block", "ssrf_metadata"),
        arguments("read", "{'path':'a','path':'b'}", "block", "parse_error"),
        arguments("read", "{'a':NaN}", "block", "parse_error"),
        arguments(
            "read", "{'a':" + "[".repeat(300) + "]".repeat(300) + "}", "block", "parse_error"),
        arguments("read", "{'a':'" + "word ".repeat(50_000) + "'}", "block", "data_budget"));
  }

  @ParameterizedTest(name = "{index} {0}: {2} {3}")
  @MethodSource("calls")
  void callGetsTheSameDecisionAsThroughEnvoy(
      String tool, String input, String decision, String reason) {
    int logged = gateway.decisionLog().size();
    Answer viaEnvoy = throughEnvoy(tool, input);
    JsonNode viaHook = ask("coder", "{'client':'x','tool':'%s','input':%s}".formatted(tool, input));

    assertThat(verdict(viaHook)).isEqualTo(decision + " " + reason);
    assertThat(viaHook.get("allowed").booleanValue()).isEqualTo(!decision.equals("block"));
    assertThat(viaEnvoy.reason()).isEqualTo(decision.equals("block") ? reason : "");
    if (!decision.equals("allow")) {
      JsonNode hookLine = logLine(viaHook);
      JsonNode envoyLine = Rpc.parse(gateway.decisionLog().get(logged));
      assertThat(hookLine.get("route").asText()).isEqualTo("hook");
      assertThat(envoyLine.get("route").asText()).isNotEqualTo("hook");
      for (String field :
          new String[] {"action", "reason", "agent", "client_address", "findings"}) {
        assertThat(hookLine.get(field)).as(field).isEqualTo(envoyLine.get(field));
      }
    }
  }

  @Test
  void agentHasOneLimitWhicheverWayItCallsAndWhateverItCallsItself() {
    assertThat(throughEnvoy("page", "{}").reason()).isEmpty();
    assertThat(verdict(ask("coder", "{'client':'x','tool':'page'}"))).isEqualTo("allow ");

    JsonNode third = ask("coder", "{'client':'y','agent':'new','session_id':'s2','tool':'page'}");

    assertThat(verdict(third)).isEqualTo("block rate_limit");
    assertThat(third.get("retry_after").asInt()).isPositive();
    assertThat(logLine(third).get("agent").asText()).isEqualTo("builder");
    assertThat(logLine(third).get("agent_label").asText()).isEqualTo("y.new.s2");
  }

  @Test
  void tokenThatSpeaksForNobodyCannotBorrowAName() {
    JsonNode answer = ask("script", "{'client':'members','agent':'builder','tool':'read'}");

    assertThat(verdict(answer)).isEqualTo("block authority_mismatch");
    assertThat(logLine(answer).get("agent").asText()).isEqualTo("hook:script");
    assertThat(verdict(ask("coder", "{'client':'members','tool':'read'}"))).isEqualTo("allow ");
  }

  @Test
  void disabledAgentIsRefusedWhileOthersOfItsTokenAreNot() {
    assertThat(verdict(ask("ci", "{'client':'x','agent':'job-retired','tool':'read'}")))
        .isEqualTo("block authority_mismatch");
    assertThat(verdict(ask("ci", "{'client':'x','agent':'job-1','tool':'read'}")))
        .isEqualTo("allow ");
  }

  @ParameterizedTest
  @CsvSource({
    "claude-code, KillShell, false",
    "other, KillShell, true",
    "other, mcp__github__delete_repo, false",
    "other, mcp__prod__query, false",
    "other, mcp__test__query, true"
  })
  void policySeesTheToolAndTheServerThatANameStandsFor(
      String client, String tool, boolean allowed) {
    JsonNode answer = ask("coder", "{'client':'%s','tool':'%s'}".formatted(client, tool));

    assertThat(answer.get("allowed").booleanValue()).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "Read, ''",
    "mcp__other__read, domain_blocklist",
    "mcp__files__never_listed, tool_policy_deny"
  })
  void checksOfAServerApplyOnlyToAServersTools(String tool, String reason) {
    JsonNode answer = ask("coder", "{'client':'local','tool':'" + tool + "'}");

    assertThat(answer.get("reason").asText()).isEqualTo(reason);
  }

  @Test
  void redactionRefusesTheCallAsSentAndGivesTheInputThatMayRun() {
    String call = "{'client':'editor','tool':'post','input':{ 'n': 1.10, 'text':'key %s'}}";

    Answer answer = post("coder", "/hook", call.formatted(SECRET));

    assertThat(verdict(answer.json())).isEqualTo("redact dlp_match");
    assertThat(answer.json().get("allowed").booleanValue()).isFalse();
    assertThat(answer.text())
        .contains(json("'input':{ 'n': 1.10, 'text':'key [REDACTED:aws-access-key-id]'}"));
  }

  @ParameterizedTest
  @CsvSource({"delete_repo, block", "deploy, ask"})
  void monitorModeAllowsAndSaysWhatEnforcingWouldDo(String tool, String would) {
    JsonNode answer = ask("coder", "{'client':'trial','tool':'" + tool + "'}");

    assertThat(answer.get("allowed").booleanValue()).isTrue();
    assertThat(verdict(answer)).isEqualTo("allow tool_policy_deny");
    assertThat(answer.get("would").asText()).isEqualTo(would);
  }

  @ParameterizedTest
  @CsvSource({"approve, true", "deny, false"})
  void heldCallWaitsForAPerson(String choice, boolean allowed) {
    CompletableFuture<JsonNode> held = hold("job-" + choice);
    String id = pendingOf("job-" + choice);
    assertThat(held).isNotDone();

    assertThat(post("admin", "/api/v1/approvals/" + id + "/" + choice, "{}").status())
        .isEqualTo(200);

    assertThat(held.join().get("allowed").booleanValue()).isEqualTo(allowed);
  }

  @Test
  void callThatOutlastsTheHoldHearsThatApprovalIsPendingAndMayRetry() {
    String call = "{'client':'x','agent':'job-hasty','tool':'deploy'}";

    JsonNode first = ask("ci", call);
    post("admin", "/api/v1/approvals/" + pendingOf("job-hasty") + "/approve", "{}");

    assertThat(first.get("decision").asText()).isEqualTo("ask");
    assertThat(first.get("allowed").booleanValue()).isFalse();
    assertThat(ask("ci", call).get("allowed").booleanValue()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "WebFetch Read send_mail, tool_chain_blocked",
    "Write Glob Bash, tool_chain_blocked",
    "Read Glob Write, ''"
  })
  void flowsAndSequencesFollowAnAgentThroughTheHook(String tools, String last) {
    String call = "{'client':'careful','agent':'job-" + tools.replace(' ', '-') + "','tool':'%s'}";
    assertThat(Stream.of(tools.split(" ", 0)).map(tool -> ask("ci", call.replace("%s", tool))))
        .extracting(answer -> answer.get("reason").asText())
        .containsExactly("", "", last);
  }

  @Test
  void quarantineHoldsUnderAnotherClientAndSessionId() {
    ask("ci", "{'client':'x','agent':'job-leak','tool':'post','input':{'a':'" + SECRET + "'}}");

    Answer set = post("admin", "/api/v1/sessions/job-leak/airlock", "{'tier':'hard'}");

    assertThat(set.status()).isEqualTo(200);
    assertThat(verdict(ask("ci", "{'client':'y','agent':'job-leak','session_id':'n','tool':'t'}")))
        .isEqualTo("block airlock_active");
  }

  @Test
  void killSwitchEndsAHeldCallAndHoldsInMonitorModeToo() {
    CompletableFuture<JsonNode> held = hold("job-killed");
    pendingOf("job-killed");

    Answer stop = post("admin", "/api/v1/killswitch", "{'active':true,'agent':'job-killed'}");

    assertThat(stop.status()).isEqualTo(200);
    assertThat(verdict(held.join())).isEqualTo("block kill_switch_active");
    assertThat(verdict(ask("ci", "{'client':'trial','agent':'job-killed','tool':'read'}")))
        .isEqualTo("block kill_switch_active");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          wrong  | /hook         | {'client':'x','tool':'t'}                   | 401 | token
          viewer | /hook         | {'client':'x','tool':'t'}                   | 403 | role hook
          ci     | /hook         | {'client':'x','tool':'t','agent':'builder'} | 403 | agent: hook.speaks_for
          coder  | /hook         | {'tool':'t'}                                | 400 | client: this field is required
          coder  | /hook         | {'client':'x','tool':' '}                   | 400 | tool: this field is required
          coder  | /hook         | {'client':'x','tool':7}                     | 400 | tool: expected one line
          coder  | /hook         | {'client':'x','tool':'t','agent':'a\\nb'}   | 400 | agent: expected one line
          coder  | /hook         | {'client':'x','tool':'t','session_id':[]}   | 400 | session_id: expected
          coder  | /hook         | {'client':'x','tool':'t','input':'ls'}      | 400 | input: expected an object
          coder  | /hook         | {'client':'x','tool':'t','args':{}}         | 400 | unknown field args
          coder  | /hook         | {'client':'x','tool':'t','tool':'u'}        | 400 | tool: this field is there twice
          coder  | /hook         | {'client':'x','tool':'t'} {}                | 400 | one JSON object
          coder  | /hook         | []                                          | 400 | one JSON object
          coder  | /hook         | ``                                          | 400 | one JSON object
          coder  | /hook?wait=1m | {'client':'x','tool':'t'}                   | 400 | wait: expected
          """)
  void wrongRequestGetsItsCause(String holder, String path, String body, int status, String cause) {
    Answer answer = post(holder, path, body);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.text()).contains(cause);
  }

  @Test
  void commandSaysNothingOfAnAllowedCallSoThatTheUsersPromptsStay() {
    assertThat(command("coder", bash("npm test"))).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void commandShowsAWarningAndGrantsNothing() throws IOException {
    JsonNode output = command("coder", bash("psql -c \\\"DROP TABLE users\\\"")).json();

    assertThat(output.fieldNames()).toIterable().containsExactly("systemMessage");
  }

  @Test
  void commandDeniesABlockedCallWithTheReason() throws IOException {
    Run run = command("coder", bash("echo " + SECRET));

    JsonNode output = run.json().get("hookSpecificOutput");
    assertThat(run.exit()).isZero();
    assertThat(output.get("hookEventName").asText()).isEqualTo("PreToolUse");
    assertThat(output.get("permissionDecision").asText()).isEqualTo("deny");
    assertThat(output.get("permissionDecisionReason").asText())
        .startsWith("Blocked by Sluice (dlp_match)")
        .doesNotContain(SECRET);
  }

  @Test
  void commandDeniesACallThatIsStillPendingWhenItsWaitEnds() throws IOException {
    Run run = command("coder", bash("ls").replace("Bash", "mcp__ops__deploy"), "--wait", "0");

    assertThat(run.json().at("/hookSpecificOutput/permissionDecision").asText()).isEqualTo("deny");
    assertThat(run.out()).contains("approval");
  }

  @Test
  void commandPutsARedactedInputToTheUser() throws IOException {
    Run run = command("coder", bash("echo é " + SECRET), "--client", "editor");

    JsonNode output = run.json().get("hookSpecificOutput");
    assertThat(output.get("permissionDecision").asText()).isEqualTo("ask");
    assertThat(output.at("/updatedInput/command").asText())
        .isEqualTo("echo é [REDACTED:aws-access-key-id]");
    assertThat(output.at("/updatedInput/timeout").asInt()).isEqualTo(120_000);
  }

  Stream<Arguments> failures() {
    return Stream.of(
        arguments("wrong", bash("ls"), "(401)"),
        arguments("viewer", bash("ls"), "(403)"),
        arguments("coder", "", "malformed JSON"),
        arguments("coder", "[]", "tool_name"),
        arguments("coder", json("{'tool_name':'Bash'}"), "tool_input"),
        arguments("coder", bash("ls").replace("PreToolUse", "PostToolUse"), "hook_event_name"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("failures")
  void commandThatCannotCheckExitsWithTheCodeThatBlocks(String holder, String input, String why) {
    Run run = command(holder, input);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(why);
  }

  @Test
  void commandBlocksWhileSluiceIsDown() {
    String nobody = "http://" + Loopback.HOST + ":" + Loopback.freePort();

    Run run = Run.withInput(bash("ls"), "hook", "--api-url", nobody, "--api-token", token("coder"));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no answer from " + nobody);
  }

  @Test
  void secretInTheNameOfAServerIsNotWrittenDown() {
    JsonNode answer =
        ask(
            "coder",
            "{'client':'x','tool':'mcp__%s__post','input':{'a':'%s'}}".formatted(SECRET, SECRET));

    assertThat(logLine(answer).path("server").asText()).isEqualTo("[REDACTED]");
  }

  private static String bash(String command) {
    return """
        {"session_id":"0b9d6c1e-52f4-4c0a-9a57-3d1f0e8b7a21","transcript_path":"/home/dev/t.jsonl",
         "cwd":"/home/dev/app","permission_mode":"default","hook_event_name":"PreToolUse",
         "tool_name":"Bash","tool_use_id":"toolu_1",
         "tool_input":{"command":"%s","description":"A step","timeout":120000}}
        """
        .formatted(command);
  }

  private Run command(String holder, String input, String... flags) {
    Stream<String> always =
        Stream.of("hook", "--api-url", gateway.admin("").toString(), "--api-token", token(holder));
    return Run.withInput(input, Stream.concat(always, Stream.of(flags)).toArray(String[]::new));
  }

  private CompletableFuture<JsonNode> hold(String job) {
    return CompletableFuture.supplyAsync(
        () ->
            post("ci", "/hook?wait=50", "{'client':'x','agent':'" + job + "','tool':'deploy'}")
                .json());
  }

  private String pendingOf(String job) {
    return await()
        .pollInterval(Duration.ofMillis(10))
        .until(
            () ->
                admin
                    .get("/api/v1/approvals", "Authorization", "Bearer " + token("admin"))
                    .json()
                    .path("approvals")
                    .valueStream()
                    .filter(approval -> approval.path("agent").asText().equals(job))
                    .map(approval -> approval.get("id").asText())
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  private JsonNode logLine(JsonNode answer) {
    String receipt = answer.get("receipt").asText();
    return await()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> gateway.decisionLog().stream().filter(line -> line.contains(receipt)).findFirst(),
            Optional::isPresent)
        .map(Rpc::parse)
        .orElseThrow();
  }

  private Answer throughEnvoy(String tool, String input) {
    String params = json("{'name':'%s','arguments':%s}".formatted(tool, input));
    return agent.post("/mcp", Rpc.request(1, "tools/call", params), "X-API-Key", KEY);
  }

  private JsonNode ask(String holder, String call) {
    Answer answer = post(holder, "/hook", call);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.json();
  }

  private Answer post(String holder, String path, String body) {
    return admin.post(path, json(body), "Authorization", "Bearer " + token(holder));
  }

  private static String verdict(JsonNode answer) {
    return answer.get("decision").asText() + " " + answer.get("reason").asText();
  }

  private static String token(String holder) {
    return holder + "-" + "x".repeat(32);
  }
}
