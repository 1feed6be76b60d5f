package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.admin.ApiSettings;
import dev.sluice.admin.Grant;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdminKeysTest {
  @TempDir Path folder;

  @Test
  void exampleInTheManualLoads() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/admin.md"));
    String yaml = page.split("```(yaml)?", -1)[1];
    ConfigFolder config = new ConfigFolder(folder);
    Pattern.compile("\\$\\{(\\w+)}")
        .matcher(yaml)
        .results()
        .forEach(name -> config.environment.put(name.group(1), "value-of-" + name.group(1)));

    Config.Admin admin = config.load(yaml).admin();
    ApiSettings api = admin.api();

    assertThat(api.grants())
        .extracting(Grant::operator)
        .containsExactly(
            new Operator("admin", Set.of(Role.ADMIN), ""),
            new Operator("on-call", Set.of(Role.APPROVER), ""),
            new Operator("dashboard", Set.of(Role.READER), ""),
            new Operator("ci", Set.of(Role.HOOK), "release-bot"));
    assertThat(api.servesMcp()).isTrue();
    assertThat(admin + " " + api).doesNotContain("value-of-");
  }

  @Test
  void approverWhoCannotApproveIsWarnedOfAndDoesNotStopARevocation() throws Exception {
    ConfigFolder config = new ConfigFolder(folder);
    config.environment.put("LONG", "0123456789".repeat(4));
    String yaml =
        """
        admin:
          token: too-short
          tokens:
            on-call: {token: "a${LONG}", roles: approver}
            dashboard: {token: "b${LONG}", roles: reader}
        policies:
          default:
            access: {default: allow, rules: [{action: ask, tools: t, approvers: [admin, revoked]}]}
            approvals:
              approvers: [on-call, dashboard]
              http: [{methods: DELETE, approvers: oncall}]
        """;

    assertThat(config.load(yaml).warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("lock out the token of admin"),
            warning -> assertThat(warning).startsWith("The approver dashboard can approve nothing"),
            warning -> assertThat(warning).startsWith("The approver oncall "),
            warning -> assertThat(warning).startsWith("The approver revoked "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tokens: {a: {token: hunter2-a, roles: hook}, b: {token: ' hunter2-a', roles: admin}} | admin.tokens.b.token: expected a token of its own; admin.tokens.a has the same
          token: hunter2-a, tokens: {b: {token: hunter2-a, roles: hook}} | admin.token has the same
          token: hunter2-a, tokens: {admin: {token: hunter2-b, roles: hook}} | admin is the name of admin.token
          tokens: {a: {token: hunter2-a, roles: hook}, a: {token: hunter2-b, roles: hook}} | duplicate key
          tokens: {a: {token: hunter2-a}} | admin.tokens.a.roles: expected
          tokens: {a: {token: hunter2-a, roles: []}} | the list is empty
          tokens: {a: {token: hunter2-a, roles: [root]}} | admin.tokens.a.roles[0]: expected
          tokens: {a: {roles: hook}} | admin.tokens.a.token: expected
          tokens: {a: {token: hunter2, roles: hook}} | text of 8 to 1024 characters
          tokens: {a: hunter2-a} | admin.tokens.a: expected a mapping
          tokens: {a: {token: hunter2-a, roles: hook, agent: ''}} | admin.tokens.a.agent: expected
          mcp: {origins: ['https://ops.example.com/']} | with no path
          """)
  void mistakeIsNamedAndNoTokenIsRepeated(String admin, String problem) {
    assertThat(new ConfigFolder(folder).problems("admin: {" + admin + "}"))
        .contains(problem)
        .doesNotContain("hunter2");
  }
}
