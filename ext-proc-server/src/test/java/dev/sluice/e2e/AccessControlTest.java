package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.identity.ApiKeys;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessControlTest extends ThroughEnvoy {
  private static final String ANA = ApiKeys.generate();
  private static final String BO = ApiKeys.generate();
  private static final String TOOLS =
      "{'tools':[{'name':'search'},{'name':'refund'},{'name':'read_file'},{'name':'wipe'}],'nextCursor':''}";

  @Override
  String policies() {
    return """
        agents:
          ana: {groups: [helpdesk], api_keys: ['%s']}
          bo: {api_keys: ['%s']}
        roles: {support: {groups: helpdesk}, finance: {agents: bo}}
        policies:
          default:
            access:
              default: deny
              rules:
                - {action: allow, roles: support, tools: search, prompts: greet, resources: 'db://docs/*'}
                - {action: allow, roles: support, tools: read_file, arguments: [{path: path, glob: '/srv/*'}]}
                - name: small-refunds
                  action: allow
                  tools: refund
                  when: arguments.amount <= 100 && 'finance' in identity.roles
                - {action: deny, resources: 'db://docs/private/*'}
                - {action: deny, agents: bo, methods: 'sampling/*'}
          watched: {extends: default, mode: monitor}
          here: {servers: {allow: '127.0.0.1:*/here/v1', names: mcp_server}}
          elsewhere: {servers: {names: other}}
        """
        .formatted(ApiKeys.hashOf(ANA), ApiKeys.hashOf(BO));
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("watched", "here", "elsewhere").forEach(name -> Routes.add(envoy, name));
  }

  @Test
  void twoAgentsSeeDifferentToolsOnOneRoute() {
    assertThat(listed(ANA, TOOLS).findValuesAsText("name")).containsExactly("search", "read_file");
    assertThat(listed(BO, TOOLS).findValuesAsText("name")).containsExactly("refund");
  }

  @Test
  void agentsCannotCallEachOthersTools() {
    String refund = call("refund", "{'amount':40}");

    assertThat(as(ANA, refund).reason()).isEqualTo("tool_policy_deny");
    assertThat(as(BO, Rpc.call("search")).reason()).isEqualTo("tool_policy_deny");
    assertThat(agent.post(Rpc.call("search")).reason()).isEqualTo("tool_policy_deny");
    assertThat(as(BO, "[" + refund + "," + Rpc.call(2, "search", "x") + "]").reason())
        .isEqualTo("tool_policy_deny");
    assertThat(upstream.received()).isEmpty();

    assertThat(as(ANA, Rpc.call("search")).text()).isEqualTo(Rpc.result(1, "fine"));
    assertThat(as(BO, refund).text()).isEqualTo(Rpc.result(1, "fine"));
  }

  @Test
  void emptiedPageKeepsItsCursorAndIsLoggedOnce() {
    upstream.answer(Rpc.response(1, json(TOOLS)));

    Answer answer = agent.post(Rpc.request(1, "tools/list", "{}"));

    assertThat(answer.json().get("result"))
        .hasToString(json("{'tools':[],'nextCursor':'','cacheScope':'private'}"));
    assertThat(logged(answer).get("findings").findValuesAsText("detail"))
        .containsExactly("the access rules hide 4 of the tools");
  }

  @Test
  void wholeListIsUntouchedUnlessItCouldBeShared() {
    String plain = Rpc.response(1, json("{'tools': [ {'name':'search'} ]}"));
    upstream.answer(plain);
    assertThat(as(ANA, Rpc.request(1, "tools/list", "{}")).text()).isEqualTo(plain);

    assertThat(listed(ANA, "{'cacheScope':'public','tools':[{'name':'search'}]}"))
        .hasToString(json("{'cacheScope':'private','tools':[{'name':'search'}]}"));
  }

  @Test
  void makingAResultPrivateIsNoBlock() {
    String shared = Rpc.response(1, json("{'cacheScope':'public','tools':[]}"));
    upstream.answer(200, Upstream.SSE, Rpc.event(shared));

    Answer answer = as(ANA, Rpc.request(1, "tools/list", "{}"));

    assertThat(answer.text()).isEqualTo(Rpc.event(shared.replace("public", "private")));
    assertThat(answer.reason()).isEmpty();
  }

  @Test
  void promptsResourcesAndTemplatesAreFilteredOnAStreamThatAskedForNothing() {
    String result =
        """
        {'prompts':[{'name':'greet'},{'name':'leak'}],
         'resources':[{'uri':'db://docs/a'},{'uri':'db://docs/PRIVATE/a'},{'uri':'db://hr/a'}],
         'resourceTemplates':[{'uriTemplate':'db://docs/{id}'},{'uriTemplate':'db://{any}'},
           {'uriTemplate':'db://docs/private/{id}'},{'uriTemplate':'db://hr/{id}'}]}
        """;
    upstream.stream(Upstream.SSE, Rpc.event(Rpc.response(7, json(result).replace("\n", ""))));

    JsonNode seen = agent.get("/mcp", "X-API-Key", ANA).events().get(0);

    assertThat(seen.findValuesAsText("name")).containsExactly("greet");
    assertThat(seen.findValuesAsText("uri")).containsExactly("db://docs/a");
    assertThat(seen.findValuesAsText("uriTemplate"))
        .containsExactly("db://docs/{id}", "db://{any}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          resources/read | {'uri':'db://docs/a'} | ``
          resources/read | {'uri':'db://docs/%70rivate/a'} | request_policy_deny
          resources/subscribe | {'uri':'db://docs/../hr/a'} | request_policy_deny
          subscriptions/listen | {'notifications':{'resourceSubscriptions':['db://hr/a']}} | request_policy_deny
          prompts/get | {'name':'leak'} | request_policy_deny
          completion/complete | {'ref':{'type':'ref/prompt','name':'leak'}} | request_policy_deny
          skills/list | {} | request_policy_deny
          tools/call | {'name':'read_file','arguments':{'path':'/srv/a'}} | ``
          tools/call | {'name':'read_file','arguments':{'path':'/srv/../opt/a'}} | tool_policy_deny
          """)
  void onlyWhatIsAllowedReachesTheServer(String method, String params, String reason) {
    Answer answer = as(ANA, Rpc.request(1, method, json(params)));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.reason()).isEqualTo(reason);
    assertThat(upstream.received()).hasSize(reason.isEmpty() ? 1 : 0);
  }

  @Test
  void callerWhoMayUseNothingStillShakesHandsPingsAndAnswers() {
    List<String> messages =
        List.of(
            Rpc.request(1, "initialize", "{}"),
            Rpc.notification("notifications/initialized", "{}"),
            Rpc.request(1, "server/discover", "{}"),
            Rpc.request(1, "ping", "{}"),
            Rpc.response(5, "{}"),
            Rpc.notification("notifications/cancelled", "{}"));

    messages.forEach(agent::post);

    assertThat(upstream.received()).extracting(Upstream.Received::text).isEqualTo(messages);
  }

  @Test
  void serversRequestPassesUnlessARuleDeniesIt() {
    String sampling = Rpc.request(9, "sampling/createMessage", "{}");
    upstream.answer(200, Upstream.SSE, Rpc.event(sampling));
    assertThat(agent.get("/mcp", "X-API-Key", ANA).text()).contains(sampling);
    assertThat(agent.get("/mcp", "X-API-Key", BO).text())
        .contains("request_policy_deny")
        .doesNotContain("createMessage");

    upstream.answer(
        Rpc.response(1, json("{'inputRequests':{'a':{'method':'sampling/createMessage'}}}")));
    assertThat(as(BO, call("refund", "{'amount':1}")).reason()).isEqualTo("request_policy_deny");
  }

  @Test
  void failedConditionDeniesAndOnlyTheLogNamesItsRule() {
    Answer answer = as(BO, call("refund", "{'amount':'heron-4417'}"));

    assertThat(answer.reason()).isEqualTo("tool_policy_deny");
    assertThat(answer.text()).doesNotContain("small-refunds", "heron");
    assertThat(logged(answer).at("/findings/0/rule").asText()).isEqualTo("small-refunds");
    assertThat(logged(answer).toString()).doesNotContain("heron", BO);
  }

  @Test
  void monitorModeHidesAndRefusesNothing() {
    String list = Rpc.response(1, json(TOOLS));
    upstream.answer(list);

    assertThat(agent.post("/watched", Rpc.call("wipe")).text()).isEqualTo(list);
  }

  @ParameterizedTest
  @CsvSource({
    "/here/v1/mcp?a=../b, ''",
    "/here/v10, domain_blocklist",
    "/here/v1/%2e%2e/admin, domain_blocklist",
    "/elsewhere, domain_blocklist"
  })
  void onlyListedServersAreReached(String path, String reason) {
    assertThat(agent.post(path, Rpc.call("read")).reason()).isEqualTo(reason);
    assertThat(upstream.begun()).hasSize(reason.isEmpty() ? 1 : 0);
  }

  private JsonNode listed(String key, String result) {
    upstream.answer(Rpc.response(1, json(result)));
    return as(key, Rpc.request(1, "tools/list", "{}")).json().get("result");
  }

  private Answer as(String key, String message) {
    return agent.post("/mcp", message, "X-API-Key", key);
  }

  private static String call(String tool, String arguments) {
    return Rpc.request(
        1, "tools/call", json("{'name':'" + tool + "','arguments':" + arguments + "}"));
  }
}
