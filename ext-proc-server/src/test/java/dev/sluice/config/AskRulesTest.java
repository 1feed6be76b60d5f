package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.HttpRule;
import dev.sluice.approval.ApprovalRules;
import dev.sluice.cli.Run;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AskRulesTest {
  private static final Origin NOWHERE = new Origin("", "", "", "", "");

  private ConfigFolder folder;

  @BeforeEach
  void start(@TempDir Path path) {
    folder = new ConfigFolder(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          allow | {action: ask, tools: t}                            | t | {}        | ask
          allow | {action: ask, tools: t}                            | u | {}        | allow
          allow | {action: ask, tools: t}                            | T | {}        | ask
          deny  | {action: ask, tools: t}                            | t | {}        | ask
          deny  | {action: ask, tools: t}                            | T | {}        | block
          deny  | {action: ask, tools: t}, {action: allow, tools: T} | T | {}        | ask
          allow | {action: ask, tools: t}, {action: deny, tools: t}  | t | {}        | block
          ask   | {action: allow, tools: t}                          | t | {}        | allow
          ask   | {action: allow, tools: t}                          | u | {}        | ask
          allow | {action: ask, tools: t, when: arguments.n > 9}     | t | {"n":10}  | ask
          allow | {action: ask, tools: t, when: arguments.n > 9}     | t | {"n":9}   | allow
          allow | {action: ask, tools: t, when: arguments.n > 9}     | t | {}        | block
          allow | {action: ask, tools: t, arguments: [{path: p, glob: /etc/*}]} | t | {"p":"/srv/x"}  | allow
          allow | {action: ask, tools: t, arguments: [{path: p, glob: /etc/*}]} | t | {"p":"//etc/x"} | ask
          deny  | {action: ask, tools: t, arguments: [{path: p, glob: /srv/*}]} | t | {"p":"/srv/x"}  | ask
          deny  | {action: ask, tools: t, arguments: [{path: p, glob: /srv/*}]} | t | {"p":"/srv/../x"} | block
          """)
  void doubtAsksAboutWhatIsAllowedAndOpensNothingThatIsDenied(
      String otherwise, String rules, String tool, String arguments, String action)
      throws Exception {
    folder.load(
        "policies: {default: {access: {default: %s, rules: [%s]}}}".formatted(otherwise, rules));

    assertThat(
            run("explain", "--json", "--tool", tool, "--arguments", arguments)
                .json()
                .path("action")
                .asText())
        .isEqualTo(action);
  }

  @Test
  void toolThatCouldBeApprovedStaysListed() throws Exception {
    Policy policy =
        folder.policy(
            "default",
            "policies: {default: {access: {default: deny, rules: [{action: ask, tools: t, arguments: [{path: p, glob: x}]}]}}}");
    Exchange exchange = new Exchange(policy, NOWHERE, "");

    assertThat(AccessFilter.hidesTool("t", exchange)).isFalse();
    assertThat(AccessFilter.hidesTool("u", exchange)).isTrue();
  }

  @Test
  void toolsToAskAboutAddUpIgnoreCaseAndYieldToADeny() throws Exception {
    folder.load(
        "policies: {base: {tools: {ask: [a*]}}, default: {extends: base, tools: {ask: [b], deny: [ax]}}}");

    Run asked = run("explain", "--tool", " Ab");
    assertThat(asked.out()).contains("decision: ask", "rule:     tools.ask");
    assertThat(asked.exit()).isEqualTo(1);
    assertThat(run("explain", "--tool", "ax").out()).contains("decision: block");
  }

  @Test
  void httpRuleFitsEverySpellingOfItsRequest() throws Exception {
    Policy policy =
        folder.policy(
            "default",
            "policies: {default: {approvals: {http: [{methods: [delete, GET], hosts: api.test, paths: /admin/users}]}}}");

    for (String path :
        List.of(
            "/admin/users",
            "/admin/users/",
            "/admin/users?x=1",
            "/ADMIN/Users",
            "//admin/./users",
            "/x/../admin/users",
            "/%61dmin%2Fusers",
            "/%2561dmin/users",
            "/admin;v=1/users;x",
            "/admin\\users",
            "/admin/users#x")) {
      assertThat(asks(policy, "DELETE", "api.test", path, "")).as(path).isTrue();
    }
    assertThat(asks(policy, "HEAD", "API.test.:8443", "/admin/users", "")).isTrue();
    assertThat(asks(policy, "POST", "api.test", "/admin/users", "delete")).isTrue();
    assertThat(asks(policy, "POST", "api.test", "/admin/users?a&_method=DELETE", "")).isTrue();
    assertThat(asks(policy, "POST", "api.test", "/admin/users", "")).isFalse();
    assertThat(asks(policy, "DELETE", "other.test", "/admin/users", "")).isFalse();
    assertThat(asks(policy, "DELETE", "api.test", "/admin/users2", "")).isFalse();
    assertThat(
            run("explain", "--http-method", "DELETE", "--url", "http://api.test/admin/users").out())
        .contains("decision: ask", "policies.default.approvals.http[0]");
    assertThat(run("explain", "--tool", "t").out()).contains("approvals.http (add --url)");
  }

  @Test
  void scanPrintsAsk() throws Exception {
    folder.load("policies: {default: {detection: {secrets: {request: ask}}}}");
    String arguments = "{\"key\":\"AK" + "IAQ3ZT7RW2" + "MH5KD4PB\"}";

    assertThat(run("scan", "--kind", "tool_arguments", "--text", arguments).out())
        .contains(": ask (dlp_match)", "0 redact, 1 ask, 0 block");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          detection: {secrets: ask}                   | only a request can wait for approval
          detection: {injection: {response: ask}}     | only a request can wait for approval
          detection: {tool_poisoning: ask}            | only a request can wait for approval
          approvals: {http: [{name: x}]}              | expected methods, hosts or paths
          approvals: {http: [{paths: admin}]}         | a glob that starts with /
          approvals: {http: [{hosts: "a.test:80"}]}   | with no scheme or port
          approvals: {approvers: []}                  | the list is empty
          access: {default: allow, rules: [{action: deny, tools: t, approvers: a}]} | only a rule that asks
          access: {default: allow, rules: [{action: ask, methods: roots/list}]}     | a server's request
          """)
  void askThatCouldNotWorkIsRefused(String policy, String problem) {
    assertThat(folder.problems("policies: {default: {" + policy + "}}")).contains(problem);
  }

  @Test
  void manualsExampleLoads() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/approvals.md"));
    String example =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    folder.environment.put("ON_CALL_TOKEN", "on-call-" + "token-0123456789");
    folder.environment.put("FINANCE_TOKEN", "finance-" + "token-0123456789");

    assertThat(folder.policy("default", example).get(ApprovalRules.APPROVERS))
        .containsExactly("on-call", "finance");
  }

  private static boolean asks(
      Policy policy, String method, String host, String path, String override) {
    Headers request =
        new Headers()
            .add(":method", method)
            .add(":authority", host)
            .add(":path", path)
            .add("X-HTTP-Method-Override", override);
    return HttpRule.GATE.judge(new Exchange(policy, NOWHERE, ""), request) instanceof Verdict.Ask;
  }

  private Run run(String... arguments) {
    return Run.of(
        Stream.concat(Stream.of(arguments), Stream.of("--config", folder.file.toString()))
            .toArray(String[]::new));
  }
}
