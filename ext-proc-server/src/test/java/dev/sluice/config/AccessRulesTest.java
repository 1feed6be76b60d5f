package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.explain.Trial;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Origin;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What rules, as a user writes them, make of a request. JSON is written with single quotes. */
class AccessRulesTest {
  private static final Identity ANA =
      new Identity("ana", Identity.Source.JWT, Set.of("dev"), Set.of("read"), Set.of(), Map.of());

  @TempDir Path folder;
  private Identity caller = ANA;

  /** How far a rule fits: an allow applies only at "yes", and a deny at all but "no". */
  private String fit(String rule, String method, String params) throws Exception {
    boolean allowApplies = !blocked("deny", "{action: allow, " + rule + "}", method, params);
    boolean denyApplies = blocked("allow", "{action: deny, " + rule + "}", method, params);
    return allowApplies == denyApplies
        ? (allowApplies ? "yes" : "no")
        : (denyApplies ? "doubt" : "excused");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          file:///srv/a/* | file:///srv/a/x/y.txt | yes
          file:///srv/a/* | file:///srv/a/my%20notes..txt | yes
          file:///srv/a/* | file:///srv/ab | no
          file:///srv/a/* | file:///srv/a | doubt
          file:///srv/a/* | file:///srv/a/../b | doubt
          file:///srv/a/* | file:///srv/a/%2e%2E/b | doubt
          file:///srv/a/* | file:///srv/a/%252e%252e%252fb | doubt
          file:///srv/a/* | file:///srv/a/%2525252e%2525252e/b | doubt
          file:///srv/a/* | file:///srv/a/.\\t./b | doubt
          file:///srv/a/* | file:///srv/a/..\\\\b | doubt
          file:///srv/a/* | file:///srv/a/..;/b | doubt
          file:///srv/a/* | file:///srv/b/../a/x | doubt
          file:///srv/a/* | FILE:///SRV/A/x | doubt
          file:///srv/a/* | file:///srv/%61/x | doubt
          file:///srv/a/* | file:///srv/.//a/x | doubt
          file:///srv/a/* | file:/srv/a/x | doubt
          file:///srv/a/* | file:srv/a/x | doubt
          file:///srv/a/* | file://localhost/srv/a/x | doubt
          file:///my%20files/* | file:///my files/x | doubt
          *.env | file:///a/.env?x=1 | doubt
          *.env | file:///a/.env%00.txt | doubt
          *.md | file:///a/key#.md | doubt
          https://a.test/x/* | https://u@A.test.:443/x/1 | doubt
          https://*.a.test/* | https://b.test/.a.test/ | doubt
          https://*.a.test/* | https://x.a.test/y?z | yes
          db://* | db://users/1 | yes
          """)
  void uriFitsOnlyAsWrittenAndMissesOnlyInEverySpelling(String glob, String uri, String expected)
      throws Exception {
    assertThat(fit("resources: '" + glob + "'", "resources/read", "{'uri':'" + uri + "'}"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tools: t* | tools/call | {'name':'t1'} | yes
          tools: t* | tools/call | {'name':' T1'} | doubt
          tools: t* | prompts/get | {'name':'t1'} | no
          prompts: p | prompts/get | {'name':'p'} | yes
          prompts: p | prompts/get | {'name':['p']} | doubt
          prompts: p | prompts/get | ['p'] | doubt
          prompts: p | Prompts/Get | {'name':'p'} | doubt
          prompts: p | completion/complete | {'ref':{'type':'ref/prompt','name':'p'}} | yes
          prompts: p | completion/complete | {'ref':{'type':'ref/prompt','name':'q'}} | no
          prompts: p | completion/complete | {'ref':{'name':'q','Name':'p'}} | doubt
          prompts: p | completion/complete | {'ref':{'name':'p','uri':'r://x'}} | doubt
          resources: 'r://a/*' | completion/complete | {'ref':{'uri':'r://a/{id}'}} | yes
          resources: 'r://a/*' | completion/complete | {'ref':{'uri':'r://{any}'}} | doubt
          resources: 'r://a/*' | completion/complete | {'ref':{'uri':'r://b/{id}'}} | no
          resources: 'r://a/*' | resources/subscribe | {'uri':'r://a/1'} | yes
          resources: 'r://a/*' | resources/directory/read | {'uri':'r://a/1'} | doubt
          resources: 'r://a/*' | subscriptions/listen | {'notifications':{'resourceSubscriptions':['r://a/1']}} | yes
          resources: 'r://a/*' | subscriptions/listen | {'notifications':{'resourceSubscriptions':['r://a/1','r://b']}} | doubt
          resources: 'r://a/*' | subscriptions/listen | {'notifications':{'ResourceSubscriptions':['r://a/1']}} | doubt
          resources: 'r://a/*' | subscriptions/listen | {'notifications':{'toolsListChanged':true}} | excused
          resources: '*', methods: resources/read | resources/subscribe | {'uri':'r://a'} | no
          tools: t, methods: 'tools/*' | tools/list | {} | excused
          methods: 'skills/*' | skills/list | {} | yes
          methods: 'skills/*' | tasks/list | {} | no
          methods: '*' | tools/call | {'name':'t'} | yes
          methods: '*' | initialize | {} | excused
          methods: '*' | ping | {} | excused
          """)
  void everyWayToAThingMeetsItsRule(String rule, String method, String params, String expected)
      throws Exception {
    assertThat(fit(rule, method, params)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          path: p, glob: '/a/*' | {'p':'/a/b'} | yes
          path: p, glob: '/a/*' | {'p':'/b'} | no
          path: p, glob: '/a/*' | {'p':'/a/../b'} | doubt
          path: p, glob: '/a/*' | {'p':'../a/b'} | doubt
          path: p, glob: '/a/*' | {'p':['/a/b','/a/c']} | yes
          path: p, glob: '/a/*' | {'p':['/a/b',['/c']]} | doubt
          path: p, glob: '/a/*' | {'p':[]} | doubt
          path: p, glob: '/a/*' | {} | doubt
          path: p, glob: '/a/*' | {'p':null} | doubt
          path: p, glob: '/a/*' | {'p':7} | doubt
          path: p, glob: '/a/*' | {'p':{'x':'/a/b'}} | doubt
          path: p, glob: '/a/*' | {'p':'/a/b','P':'/c'} | doubt
          path: p, glob: '/a/*' | {'p':'/c','P':'/a/b'} | doubt
          path: p, glob: '/a/*', optional: true | {} | excused
          path: p, glob: '/a/*', optional: true | {'P':'/c'} | doubt
          path: p, glob: '/a/*', optional: true | ['/c'] | doubt
          path: p, not_glob: '/a/*' | {'p':'/b'} | yes
          path: p, not_glob: '/a/*' | {'p':'/a/b'} | no
          path: p, not_glob: '/a/*' | {'p':'/a/../b'} | doubt
          path: '$.f[*].n', glob: x | {'f':[{'n':'x'},{'n':'x'}]} | yes
          path: 'f[*].n', glob: x | {'f':[{'n':'x'},{}]} | doubt
          path: f.n, glob: x, optional: true | {'f':'text'} | doubt
          path: 'f[1]', glob: x | {'f':['y','x']} | yes
          path: '["a.b"]', glob: x | {'a.b':'x'} | yes
          path: p, regex: 'ls( -l)?' | {'p':'ls -l'} | yes
          path: p, regex: 'ls( -l)?' | {'p':'ls\\nid'} | doubt
          path: p, regex: 'drop' | {'p':'see ../notes'} | no
          """)
  void argumentPatternsFailSafe(String pattern, String arguments, String expected)
      throws Exception {
    assertThat(fit("tools: t, arguments: [{" + pattern + "}]", "tools/call", call(arguments)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          arguments.n <= 100 ; {'n':100} ; yes
          arguments.n <= 100 ; {'n':100.5} ; no
          arguments.n <= 100 ; {'n':1e30} ; no
          arguments.n <= 100 ; {'n':18446744073709551617} ; no
          arguments.n == 1 ; {'n':1.0} ; yes
          arguments.n <= 100 ; {'n':'5'} ; doubt
          arguments.n <= 100 ; {} ; doubt
          arguments.n <= 100 ; {'n':5,'N':500} ; doubt
          has(arguments.force) ; {'Force':true} ; doubt
          'force' in arguments ; {'Force':true} ; doubt
          has(arguments.force) ; [true] ; doubt
          has(arguments.force) ; {} ; no
          arguments.x ; {'x':true} ; yes
          arguments.x ; {'x':'true'} ; doubt
          arguments.x == null ; {'x':null} ; yes
          arguments.to.all(a, a.id.lowerAscii().endsWith('@a.test')) ; {'to':[{'id':'B@A.test'}]} ; yes
          arguments.m == {'k': [1]} && arguments.exists(k, k == 'm') ; {'m':{'k':[1]}} ; yes
          matches(arguments.s, 'b') ; {'s':'aaa'} ; no
          arguments.s.matches('^a+$') ; {'s':'aaa'} ; yes
          identity.agent == 'ana' && 'dev' in identity.groups && tool == 't' ; {} ; yes
          identity.source == 'jwt' && !has(identity.claims.x) && method == 'tools/call' ; {} ; yes
          """)
  void conditionThatFailsDenies(String cel, String arguments, String expected) throws Exception {
    assertThat(fit("tools: t, when: \"" + cel + "\"", "tools/call", call(arguments)))
        .isEqualTo(expected);
  }

  @Test
  void conditionIsBoundedInTurnsAndInText() throws Exception {
    String turns = "arguments.a.all(x, arguments.a.all(y, x == y))";
    String text = "arguments.a.all(x, !arguments.s.contains(x)) || true";
    String arguments =
        "{'s':'%s','a':[%s]}"
            .formatted("word ".repeat(10_000), String.join(",", Collections.nCopies(200, "'x'")));

    for (String cel : new String[] {turns, text}) {
      JsonNode answer =
          ask(
              access("deny", "{action: allow, tools: t, when: \"" + cel + "\"}"),
              null,
              "tools/call",
              call(arguments));
      assertThat(answer.at("/findings/0/detail").asText()).endsWith("it takes too much work");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          agents: 'a*' | yes | no
          agents: '*' | yes | no
          agents: '10.1.2.3' | no | no
          groups: [x, dev] | yes | no
          scopes: read | yes | no
          scopes: dev | no | no
          roles: developer | yes | no
          roles: named | no | no
          roles: office | yes | yes
          addresses: 10.0.0.0/8 | yes | yes
          addresses: ['10.1.2.4', '10.1.0.0/23', 'fd00::/8'] | no | no
          addresses: '::ffff:10.1.2.3' | yes | yes
          when: "identity.agent == '10.1.2.3'" | no | no
          """)
  void addressIsNoAgentName(String who, String forAna, String forNobody) throws Exception {
    assertThat(fit("tools: t, " + who, "tools/call", call("{}"))).isEqualTo(forAna);
    caller = null;
    assertThat(fit("tools: t, " + who, "tools/call", call("{}"))).isEqualTo(forNobody);
  }

  @Test
  void denyWinsInEitherOrderAndThroughExtends() throws Exception {
    String allow = "{action: allow, tools: t}";
    String deny = "{action: deny, groups: dev, tools: '*'}";
    String inherited =
        "policies: {base: {access: {default: deny, rules: [%s]}}, default: {extends: base, access: {rules: [%s]}}}";

    assertThat(blocked("deny", allow + "," + deny, "tools/call", call("{}"))).isTrue();
    assertThat(blocked("deny", deny + "," + allow, "tools/call", call("{}"))).isTrue();
    assertThat(ask(inherited.formatted(deny, allow), null, "tools/call", call("{}")).get("rules"))
        .hasToString("[\"policies.base.access.rules[0]\"]");
  }

  @ParameterizedTest
  @CsvSource({
    "a.test/v1, a.test/v1, allow",
    "a.test/v1/, A.TEST.:443/v1/mcp, allow",
    "a.test/v1, a.test/v10, block",
    "a.test/v1, a.test/V1, block",
    "a.test/v1, a.test/v1/../admin, block",
    "a.test/v1, a.test/v1/%2e%2e%2fadmin, block",
    "a.test/v1, a.test/v1/..;/admin, block",
    "a.test, a.test.b.test/, block",
    "a.test, xa.test/, block",
    "a.test, a.test@b.test/, block",
    "a.test, a.test:8080/, block",
    "a.test:*, a.test:8080/, allow",
    "a.test:*, a.test:1@b.test/, block",
    "a.test:8080, a.test/, block",
    "*.a.test, x.y.a.test/, allow",
    "*.a.test, a.test/, block",
    "*.a.test, xa.test/, block",
    "*.a.test, b.test@x.a.test/, block",
    "[::1]:81, [::1]:81/, allow"
  })
  void serversMatchOnBoundaries(String entry, String url, String action) throws Exception {
    String yaml = "policies: {default: {servers: {allow: '" + entry + "'}}}";

    assertThat(ask(yaml, URI.create("http://" + url), "ping", "{}").get("action").asText())
        .isEqualTo(action);
  }

  private static String call(String arguments) {
    return "{'name':'t','arguments':" + arguments + "}";
  }

  private static String access(String otherwise, String rules) {
    return """
        roles: {developer: {agents: bo, groups: dev}, named: {agents: '10.*'}, office: {addresses: 10.1.2.0/24}}
        policies: {default: {access: {default: %s, rules: [%s]}}}
        """
        .formatted(otherwise, rules);
  }

  private boolean blocked(String otherwise, String rules, String method, String params)
      throws Exception {
    JsonNode answer = ask(access(otherwise, rules), null, method, params);
    assertThat(answer.at("/findings/0/score").isMissingNode() || !isBlock(answer))
        .as("detection plays no part")
        .isTrue();
    return isBlock(answer);
  }

  private static boolean isBlock(JsonNode answer) {
    return answer.get("action").asText().equals("block");
  }

  private JsonNode ask(String yaml, URI url, String method, String params) throws Exception {
    String message = "{'jsonrpc':'2.0','id':1,'method':'%s','params':%s}".formatted(method, params);
    return new ObjectMapper()
        .readTree(
            new Trial(new Origin("", "", "", "10.1.2.3", ""), caller, url, false)
                .run(new ConfigFolder(folder).load(yaml).policies(), message.replace('\'', '"'))
                .json());
  }
}
