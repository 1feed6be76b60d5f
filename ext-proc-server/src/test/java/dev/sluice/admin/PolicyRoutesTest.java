package dev.sluice.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.ConfigSource;
import dev.sluice.explain.InForce;
import dev.sluice.explain.PolicyRoutes;
import dev.sluice.explain.SeenRoutes;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PolicyRoutesTest {
  private static final String YAML =
      """
      routes: {docs: watch, idle: strict, billing: watch}
      policies:
        watch: {mode: monitor}
        pay:
          servers: {names: [bank]}
          rate_limits: [{limit: 1, window: 1h}]
          access:
            default: deny
            opa: {url: "http://127.0.0.1:1/v1/data/x"}
            rules:
              - {name: clerks, action: allow, groups: finance, tools: "*"}
              - {name: large, action: ask, tools: wire}
      """;

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final SeenRoutes seen = new SeenRoutes(() -> now);
  private InForce inForce;
  private AdminPort port;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), YAML);
    inForce = ConfigSource.find(file, Map.of(), Map.of()).load().inForce();
    port = new AdminPort(new PolicyRoutes(() -> inForce, seen).all().toArray(Route[]::new));
  }

  @AfterAll
  void stop() {
    port.close();
  }

  @Test
  void routesAreThoseMappedAndThoseSeenUpToALimit() throws Exception {
    see("docs", "");
    now = now.plusSeconds(7);
    Map.of("docs", "", "billing", "pay", "pay", "", "", "", "typo", "pya").forEach(this::see);

    String at = ",last_seen:2030-01-01T00:00:07Z}";
    assertThat(get("/policies").path("routes"))
        .map(row -> row.toString().replace("\"", ""))
        .containsExactly(
            "{route:,policy:default,chosen_by:default,mode:enforce" + at,
            "{route:billing,policy:pay,chosen_by:gateway,mode:enforce,overrides:watch" + at,
            "{route:docs,policy:watch,chosen_by:routes,mode:monitor" + at,
            "{route:idle,policy:strict,chosen_by:routes,mode:enforce}",
            "{route:pay,policy:pay,chosen_by:name,mode:enforce" + at,
            "{route:typo,policy:pya,chosen_by:gateway" + at);

    for (int i = 0; i < 2000; i++) {
      see("route-" + i, "");
    }
    JsonNode full = get("/policies");
    assertThat(full.findValues("last_seen")).hasSize(1000);
    assertThat(full.path("routes_truncated").asBoolean()).isTrue();
  }

  @Test
  void policyIsDescribedByName() throws Exception {
    assertThat(get("/policies/watch").at("/settings/0/parts"))
        .hasToString("[{\"value\":\"monitor\",\"layer\":\"watch\",\"line\":3}]");
    assertThat(port.send("reader", "GET /api/v1/policies/none", "").statusCode()).isEqualTo(404);
  }

  @Test
  void trialGivesReasonRuleAndPathAndNeverTheSecret() throws Exception {
    String key = "AKIA" + "Q7XW2MZP4NB6RTY3";
    JsonNode answer =
        json(
            explain(
                "approver", "{'route':'docs','tool':'post','arguments':{'text':'" + key + "'}}"));

    assertThat(answer.path("action").asText()).isEqualTo("block");
    assertThat(answer.path("mode").asText()).isEqualTo("monitor");
    assertThat(answer.at("/findings/0/reason").asText()).isEqualTo("dlp_match");
    assertThat(answer.at("/findings/0/path").asText()).isEqualTo("$.params.arguments.text");
    assertThat(answer.path("rules")).isNotEmpty();
    assertThat(answer.toString()).doesNotContain(key);
  }

  @Test
  void trialUsesNoLimitAsksNoOpaAndIsNoChange() throws Exception {
    String call = "{'policy':'pay','agent':'ann','groups':['finance'],'tool':'read'}";
    // An OPA that cannot be reached would block.
    for (int i = 0; i < 3; i++) {
      assertThat(explain("approver", call).body())
          .contains(
              "\"action\":\"allow\"",
              "\"rules\":[\"clerks\"]",
              "\"skipped\":[\"servers.names\",\"access.opa\"");
    }
    assertThat(json(explain("admin", call.replace("read", "wire"))).path("action").asText())
        .isEqualTo("ask");
    assertThat(explain("reader", call).statusCode()).isEqualTo(403);
    assertThat(get("/changes").path("changes")).isEmpty();
  }

  @Test
  void wholeMessageIsJudgedAsItIs() throws Exception {
    String body =
        "{'policy':'pay','message':{'jsonrpc':'2.0','id':1,'method':'prompts/get','params':{'name':'x'}}}";
    assertThat(json(explain("approver", body)).path("action").asText()).isEqualTo("block");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {}                                   | tool: expected a tool's name
      {'tool':1}                           | tool: expected text
      {'tool':'a','arguments':'{x'}        | arguments: expected a JSON object; malformed JSON near byte
      {'tool':'a','arguments':[1]}         | arguments: expected a JSON object
      {'tool':'a','arguments':'{},{}'}     | arguments: expected a JSON object
      {'message':'{'}                      | message: expected JSON
      {'message':''}                       | message: expected a JSON-RPC message
      {'message':'{}','tool':'a'}          | message: expected either
      {'tool':'a','policy':'none'}         | policy: no policy
      {'tool':'a','groups':['g']}          | agent: groups
      {'tool':'a','agent':'b','scopes':1}  | scopes: expected a list
      {'tool':'a','agent':'b','claims':3}  | claims: expected a JSON object
      {'tool':'a','address':'host'}        | address: expected an IP
      {'tool':'a','url':'a b'}             | url: expected a URL
      """)
  void refusalStartsWithTheFieldAtFault(String body, String start) {
    var answer = explain("approver", body);

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).startsWith(start);
  }

  private void see(String route, String policy) {
    seen.note(
        new Exchange(
            inForce.policies().named("default"), new Origin(policy, route, "", "", ""), ""));
  }

  private HttpResponse<String> explain(String token, String body) {
    return port.send(token, "POST /api/v1/explain", body.replace('\'', '"'));
  }

  private JsonNode get(String path) throws Exception {
    return json(port.send("reader", "GET /api/v1" + path, ""));
  }

  private static JsonNode json(HttpResponse<String> answer) throws Exception {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }
}
