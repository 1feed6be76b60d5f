package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  @TempDir Path folder;

  @Test
  void manualShowsTheRealOutput() throws IOException {
    String[] session = blocks("console").get(0).split("\n", 2);

    Run run = explain(blocks("yaml").get(0), session[0].replaceAll("\\$ sluice explain |'", ""));

    assertThat(run).isEqualTo(new Run(0, session[1], ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | --agent a --group helpdesk --tool get_ticket | allow | policies.default.access.rules[0]
          0 | --agent triage-canary --tool get_ticket | block | policies.default.access.rules[4]
          0 | --agent triage-1 --prompt greet | allow | policies.default.access.rules[0]
          0 | --agent triage-1 --resource file:///srv/docs/../x | block | access.default
          0 | --agent triage-1 --tool read_file --arguments {"path":"/srv/docs/a"} | allow | own-folder
          0 | --agent a --scope payments --tool refund | block | small-refunds
          0 | --tool get_ticket | block | access.default
          0 | --method tools/list | allow |
          1 | --tool fetch --arguments {"url":"https://a.example.com/x"} | allow | access.default
          1 | --tool fetch --arguments {"url":"https://b.test/.example.com/"} | block | policies.default.access.rules[0]
          1 | --agent a --tool deploy --arguments {"env":"prod"} | block | policies.default.access.rules[2]
          1 | --agent a --group release --tool deploy --arguments {"env":"prod"} | allow | access.default
          3 | --tool a --url https://mcp.example.com/v1/mcp --server mcp_a | allow |
          3 | --tool a --url https://mcp.example.com/v10 | block | servers.allow
          3 | --tool a --server other | block | servers.names
          """)
  void manualsExamplesDecideAsTheySay(int example, String flags, String action, String rule)
      throws IOException {
    Run run = explain(blocks("yaml").get(example), flags + " --json");

    assertThat(run.json().get("action").asText()).isEqualTo(action);
    assertThat(run.json().at("/rules/0").asText(null)).isEqualTo(rule);
    assertThat(run.exit()).isEqualTo(action.equals("block") ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "https://a.example.com/, allow,",
    "http://a.example.com/, block, contract_non_default_port",
    "ftp://a.example.com:443/, block, scheme_blocked",
    "https://10.0.0.1/, block, ssrf_private_ip",
    "https://mzxw6ytboi2dgnbvgy3tqojqgezdgna7x9.example.com/, warn, subdomain_entropy"
  })
  void urlOnAnEgressRouteIsJudgedAsInTraffic(String url, String action, String reason)
      throws IOException {
    String yaml = "policies: {default: {protocol: http, egress: {ports: [443]}}}";

    JsonNode answer = explain(yaml, "--json --http-method GET --url " + url).json();

    assertThat(answer.get("action").asText()).isEqualTo(action);
    assertThat(answer.get("reason").asText(null)).isEqualTo(reason);
  }

  @Test
  void whatWasNotAskedIsNamed() throws IOException {
    assertThat(explain(blocks("yaml").get(2), "--tool a").out())
        .contains("decision: allow", "skipped:  access.opa (add --opa)");
    assertThat(explain(blocks("yaml").get(3), "--tool a --json").json().get("skipped"))
        .hasToString("[\"servers.names\",\"servers.allow\"]");
    assertThat(explain("policies: {default: {pins: {on_new: withhold}}}", "--tool a").out())
        .contains("decision: allow", "skipped:  pins");
  }

  @Test
  void toolListsAndDetectionAreExplainedToo() throws IOException {
    String secret = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
    String yaml = "policies: {default: {mode: monitor, tools: {deny: [rm]}}}";

    Run leak = explain(yaml, "--json --tool a --arguments {\"k\":\"" + secret + "\"}");

    assertThat(explain(yaml, "--tool rm").out())
        .contains("decision: block", "rule:     tools.deny\n", "monitor mode");
    assertThat(leak.json().get("reason").asText()).isEqualTo("dlp_match");
    assertThat(leak.json().at("/rules/0").asText()).contains("aws");
    assertThat(leak.out()).doesNotContain(secret);
  }

  @Test
  void declaredGroupsCountAndAdmissionIsSaidToBeSkipped() throws IOException {
    String yaml =
        """
        agents: {ana: {groups: [dev]}}
        roles: {developer: {groups: dev}}
        policies: {default: {identity: {required: true, accept: [peer]}}}
        """;

    assertThat(explain(yaml, "--agent ana --tool a").out())
        .contains("roles:    developer", "skipped:  identity");
  }

  @Test
  void claimsAndBoundIdentitiesCount() throws IOException {
    String yaml =
        """
        roles: {batch: {agents: nightly}}
        policies:
          default:
            identity: {bound: nightly}
            access:
              default: deny
              rules: [{action: allow, tools: a, when: "identity.claims.org.tier >= 2"}]
        """;

    JsonNode bound = explain(yaml, "--json --tool a").json();

    assertThat(bound.get("roles")).hasToString("[\"batch\"]");
    assertThat(bound.at("/findings/0/detail").asText()).endsWith("a value is missing");
    assertThat(
            explain(yaml, "--tool a --agent b --claims {\"org\":{\"tier\":2,\"x\":null}}").exit())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --agent a | expected one of --tool
          --tool a --prompt b | expected one of --tool
          --tool a --arguments [1] | --arguments: expected a JSON object
          --tool a --agent b --claims { | --claims: expected a JSON object
          --tool a --params {} | --params needs --method
          --resource a --arguments {} | --arguments needs
          --tool a --group g | need --agent
          --tool a --policy nope | --policy: there is no
          --tool a --url mcp.example.com | --url: expected
          --tool a --address here | --address: expected
          """)
  void mistakeNamesItsFlag(String flags, String message) throws IOException {
    Run run = explain("{}", flags);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private Run explain(String yaml, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    return Run.of(
        Stream.concat(
                Stream.of("explain", "--config", file.toString()), Stream.of(flags.split(" ")))
            .toArray(String[]::new));
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Checkout.root().resolve("docs/access.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
