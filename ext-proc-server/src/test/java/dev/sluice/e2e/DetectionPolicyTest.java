package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.request;
import static dev.sluice.e2e.Rpc.response;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.json.JsonStrings;
import dev.sluice.testkit.Scratch;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Actions, exemptions, and the operator's own rules. */
class DetectionPolicyTest extends ThroughEnvoy {
  private static final String CANARY = "heron-" + "4417-quay";
  private static final String OWN_RULES =
      """
      category: personal_data
      rules:
        - {id: badge, reason: A staff badge, score: 90, pattern: 'BADGE-\\d{6}', matches: [BADGE-123456], ignores: [BADGE-1]}
        - {id: locker, reason: A locker, score: 10, pattern: 'LOCKER-\\d{3}', matches: [LOCKER-123], ignores: [LOCKER-1]}
      """;

  @AutoClose private final Scratch rules = new Scratch();

  @Override
  String policies() {
    rules.write("own.yaml", OWN_RULES);
    return """
        admin: {token: %s}
        detection: {rules_dir: "%s", canaries: ["%s"]}
        policies:
          exempting:
            detection:
              exempt:
                - {rules: aws-*, tools: rotate_*, paths: $.params.arguments.text}
                - {rules: "*", tools: read_advisory}
          people: {detection: {personal_data: {request: warn, response: redact}}}
          single: {detection: {rules: {locker: {request: block}, aws-access-key-id: warn}}}
          silent: {extends: single, detection: {rules: {aws-access-key-id: {response: ignore}}}}
          lenient: {detection: {warn_score: 99, block_score: 100}}
        """
        .formatted(Replicas.TOKEN, rules.folder(), CANARY);
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("exempting", "people", "single", "silent", "lenient")
        .forEach(name -> Routes.add(envoy, name));
  }

  @Test
  void exemptionHoldsOnlyForItsRuleToolAndPath() {
    String elsewhere =
        request(
            1, "tools/call", json("{'name':'rotate_key','arguments':{'other':'" + SECRET + "'}}"));

    assertThat(agent.post("/exempting", call(1, "rotate_key", SECRET)).reason()).isEmpty();
    assertThat(agent.post("/exempting", call(1, "send", SECRET)).reason()).isEqualTo("dlp_match");
    assertThat(agent.post("/exempting", elsewhere).reason()).isEqualTo("dlp_match");
    assertThat(agent.post("/exempting", call(1, "rotate_key", SECRET + " " + CANARY)).reason())
        .isEqualTo("dlp_match");
  }

  @Test
  void pastedExemptionOfADecisionPassesThatCallAndNoOther() {
    String tool = "note\"]}\n${HOME} é";
    String named = request(1, "tools/call", "{\"name\":%s,\"arguments\":{\"%s\":\"%s\"}}");
    String alarm = named.formatted(JsonStrings.quote(tool), "text", SECRET);
    JsonNode finding = explained(agent.post(alarm)).at("/findings/0");

    gateway.reconfigure(policies().replace("policies:\n", finding.at("/remedy/yaml").asText()));
    gateway.reloadNow();

    await().pollDelay(Duration.ZERO).until(() -> agent.post(alarm).reason().isEmpty());
    assertThat(finding.at("/rule_reasons/aws-access-key-id").asText()).contains("AWS");
    assertThat(agent.post(call(1, "note", SECRET)).reason()).isEqualTo("dlp_match");
    assertThat(agent.post(named.formatted(JsonStrings.quote(tool), "other", SECRET)).reason())
        .isEqualTo("dlp_match");
    assertThat(decision("01a28f97-cc74-7928-8fcd-08f2d2f464e2").status()).isEqualTo(404);
    assertThat(decision("no-id").text()).startsWith("receipt: expected an id");
  }

  private JsonNode explained(Answer block) {
    String receipt = block.header(Answer.REASON + "-Receipt");
    return await().until(() -> decision(receipt), answer -> answer.status() == 200).json();
  }

  private Answer decision(String receipt) {
    return new Agent(gateway::admin)
        .get("/api/v1/logs/" + receipt, "Authorization", "Bearer " + Replicas.TOKEN);
  }

  @Test
  void exemptionForAToolCoversItsResultsAndItsDefinition() {
    upstream.stream(Upstream.SSE, event(result(1, INJECTION)));
    assertThat(agent.post("/exempting", call("read_advisory")).text()).contains(INJECTION);
    upstream.answer(result(1, INJECTION));
    assertThat(agent.post("/exempting", call("read")).reason()).isEqualTo("prompt_injection");

    upstream.answer(
        response(
            1,
            json("{'tools':[{'name':'read_advisory','title':'%1$s'},{'name':'other','title':'%1$s'}]}")
                .formatted(INJECTION)));
    assertThat(
            agent
                .post("/exempting", request(1, "tools/list", "{}"))
                .json()
                .findValuesAsText("name"))
        .containsExactly("read_advisory");
  }

  @Test
  void categoryIsOffUntilAPolicyTurnsItOn() {
    upstream.answer(result(1, "é\\n BADGE-123456, LOCKER-123"));

    assertThat(agent.post(call("read")).text()).contains("BADGE-123456");
    assertThat(agent.post("/people", call(1, "read", "BADGE-123456")).text())
        .isEqualTo(result(1, "é\\n [REDACTED:badge], LOCKER-123"));
  }

  @Test
  void rulesOwnActionWinsOverItsScoreAndItsCategory() {
    upstream.answer(result(1, SECRET + " LOCKER-123"));

    assertThat(agent.post("/single", call(1, "read", "LOCKER-123")).reason())
        .isEqualTo("dlp_match");
    assertThat(agent.post("/single", call(1, "read", "BADGE-123456 " + SECRET)).text())
        .isEqualTo(result(1, SECRET + " LOCKER-123"));
    assertThat(agent.post("/silent", call(1, "read", "LOCKER-123")).reason())
        .isEqualTo("dlp_match");
    agent.post("/silent", call(1, "read", SECRET));
    assertThat(
            metrics()
                .lines()
                .filter(
                    line -> line.contains("policy=\"silent\"") && line.contains("action=\"warn\"")))
        .singleElement()
        .asString()
        .contains("direction=\"request\"");
  }

  @Test
  void disguisedSecretIsRedactedWhereItStands() {
    String encoded = Base64.getEncoder().encodeToString(SECRET.getBytes(UTF_8));
    upstream.answer(
        result(1, "é\\n " + encoded + " and " + SECRET.replace("Q3", "Q\\u200b3") + " end"));

    Answer answer = agent.post(call("read"));

    assertThat(answer.text())
        .isEqualTo(
            result(1, "é\\n [REDACTED:aws-access-key-id] and [REDACTED:aws-access-key-id] end"));
    assertThat(logged(answer).at("/findings/0/via/0").asText()).isEqualTo("base64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          {'a':'AK%sQ3ZT7R','n':1,'b':'W2MH5KD4PB'} => dlp_match
          {'command':'rm -rf /'} => tool_policy_deny
          {'command':'rm','args':['-rf','/']} => tool_policy_deny
          {'run':{'argv':['rm','-rf','/']}} => tool_policy_deny
          {'url':'http://2852039166/latest/meta-data/'} => ssrf_metadata
          {'url':'http://0x7f.1/admin'} => ssrf_private_ip
          {'command':'ls -l | wc -l; rm -rf node_modules'} => ``
          {'command':'rm','args':['-rf','build/']} => ``
          """)
  void argumentsAreJudgedTogether(String arguments, String reason) {
    String call =
        request(
            1, "tools/call", json("{'name':'run','arguments':" + arguments.formatted("IA") + "}"));

    assertThat(agent.post(call).reason()).isEqualTo(reason);
  }

  @Test
  void messageThatOutlastsTheDecodingBudgetIsBlocked() {
    String text = "an ordinary sentence, wrapped again and again";
    for (int layer = 0; layer < 12; layer++) {
      text = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    assertThat(agent.post(call(1, "send", text)).text()).contains("parse_error", "decoding budget");
  }

  @Test
  void thresholdsAreThePolicys() {
    assertThat(agent.post("/lenient", call(1, "send", SECRET)).reason()).isEmpty();
    assertThat(agent.post("/lenient", call(1, "send", CANARY)).reason()).isEqualTo("dlp_match");
  }

  @Test
  void canaryIsASecretEverywhereAndIsNeverWrittenDown() {
    Answer answer = agent.post(call(1, CANARY, ""));

    assertThat(logged(answer).at("/findings/0/rules/0").asText()).isEqualTo("canary");
    assertThat(gateway.decisionLog() + metrics()).doesNotContain(CANARY);
  }

  @Test
  void changedRuleFileIsReloaded() {
    try (Scratch folder = new Scratch();
        Gateway reloading =
            Gateway.start(upstream.uri(), "detection: {rules_dir: " + folder.folder() + "}")) {
      Agent caller = new Agent(reloading::uri);
      assertThat(caller.post(call(1, "send", "BADGE-123456")).reason()).isEmpty();

      folder.write("own.yml", OWN_RULES.replace("personal_data", "secrets"));

      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> caller.post(call(1, "send", "BADGE-123456")).reason().equals("dlp_match"));
    }
  }
}
