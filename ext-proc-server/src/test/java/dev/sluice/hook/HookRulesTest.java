package dev.sluice.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.policy.Glob;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HookRulesTest {
  @TempDir Path folder;

  private HookRules load(String yaml) throws Exception {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    return ConfigSource.find(
            file, Map.of(), Map.of("LAPTOP_TOKEN", "l".repeat(32), "CI_TOKEN", "c".repeat(32)))
        .load()
        .policies()
        .named("default")
        .get(HookRules.SETTING);
  }

  private static Operator token(String name, Role role, String agent) {
    return new Operator(name, Set.of(role), agent);
  }

  @ParameterizedTest
  @CsvSource({
    "Read, '', Read",
    "Bash, '', run_command",
    "mcp__files__read, files, read",
    "mcp__files__read__all, files, read__all",
    "mcp__gh__list, mcp_github, list",
    "mcp__gh__rm, mcp_github, delete_repo",
    "mcp__gh__old__list, legacy, list",
    "WebFetch, web, fetch",
    "mcp__files, '', mcp__files",
    "mcp__files__, '', mcp__files__",
    "mcp____read, '', mcp____read"
  })
  void clientsNamesBecomeThePolicys(String name, String server, String tool) {
    Client client =
        new Client(
            "default",
            Set.of(),
            Map.of(
                "Bash", "run_command", "mcp__gh__rm", "delete_repo", "WebFetch", "mcp__web__fetch"),
            Map.of("gh", "mcp_github", "gh__old", "legacy"));

    assertThat(client.resolve(name)).isEqualTo(new Client.Target(server, tool));
  }

  @ParameterizedTest
  @CsvSource({
    "laptop, HOOK, coder, other, coder",
    "laptop, ADMIN, coder, other, coder",
    "laptop, HOOK, '', other, hook:laptop",
    "ci, HOOK, '', job-7, job-7",
    "ci, HOOK, '', '', hook:ci",
    "admin, ADMIN, '', other, other",
    "admin, ADMIN, '', '', hook:admin"
  })
  void agentCountsOnlyIfTheTokenSpeaksForIt(
      String name, Role role, String holder, String claimed, String judgedAs) throws Exception {
    HookRules rules = new HookRules("default", Map.of(), Map.of("ci", List.of(new Glob("job-*"))));

    assertThat(rules.agentFor(token(name, role, holder), claimed)).isEqualTo(judgedAs);
  }

  @Test
  void tokenThatCouldApproveItsOwnCallsIsRefused() {
    Operator both = new Operator("both", Set.of(Role.HOOK, Role.APPROVER), "");

    assertThatThrownBy(() -> HookRules.SETTING.byDefault().agentFor(both, ""))
        .hasMessageContaining("approve its own calls");
  }

  @Test
  void manualsExampleHoldsEachTokenToItsClientAndItsAgents() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/hook.md"));
    HookRules rules = load(page.split("```yaml\n", -1)[1].split("```", -1)[0]);
    Operator ci = token("ci", Role.HOOK, "");
    Operator laptop = token("laptop", Role.HOOK, "coder");

    assertThat(rules.clientFor(ci, "ci").policy()).isEqualTo("strict");
    assertThat(rules.clientFor(laptop, "claude-code").policy()).isEqualTo("default");
    assertThatThrownBy(() -> rules.clientFor(ci, "claude-code"))
        .hasMessage("client: this token is only for ci");
    assertThatThrownBy(() -> rules.clientFor(ci, "made-up"))
        .hasMessage("client: this token is only for ci");
    assertThatThrownBy(() -> rules.clientFor(laptop, "ci"))
        .hasMessage("client: this client is only for other tokens");
    assertThatThrownBy(() -> rules.agentFor(ci, "coder")).hasMessageStartingWith("agent: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {policy: strct}                    | hook.policy: expected a declared policy
          {clients: {ci: {policy: nothing}}} | hook.clients.ci.policy: expected a declared policy
          {clients: {ci: {tokens: [cj]}}}    | hook.clients.ci.tokens: expected the name of one of admin.tokens
          {speaks_for: {cj: '*'}}            | hook.speaks_for.cj: expected the name of one of admin.tokens
          {clients: {ci: {aliases: {Bash: }}}} | hook.clients.ci.aliases.Bash: expected a tool's name
          """)
  void mistakeInTheKeysIsReportedAtItsPlace(String hook, String problem) {
    String tokens =
        """
        admin:
          tokens:
            ci: {token: "${CI_TOKEN}", roles: [hook]}
            laptop: {token: "${LAPTOP_TOKEN}", roles: [hook], agent: coder}
        """;

    assertThatThrownBy(() -> load(tokens + "hook: " + hook))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(problem);
  }
}
