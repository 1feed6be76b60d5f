package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.egress.EgressRules;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EgressKeysTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          egress: {blocked_domains: [a.example]} | egress.blocked_domains | set protocol: http
          extends: web, protocol: mcp | egress.allowed_domains | only on an egress route
          egress: {ports: 443} | egress.ports | only on an egress route
          rate_limits: [{per: [domain], limit: 1}] | egress.enabled | by domain
          extends: web, egress: {allowed_domains: []} | egress.allowed_domains | the list is empty
          extends: web, egress: {blocked_domains: ['https://a.example']} | egress.blocked_domains[0] | no scheme
          extends: web, egress: {callers: [{blocked_domains: a.example}]} | egress.callers[0].roles | exactly one of
          extends: web, egress: {callers: [{agents: a}]} | egress.callers[0].allowed_domains | or blocked_domains
          extends: web, egress: {providers: [{rules: gthub, domains: a.example}]} | egress.providers | no secret rule
          extends: web, credentials: [key] | egress.enabled | needs to.hosts
          """)
  void mistakeNamesItsKey(String policy, String key, String hint) {
    String yaml =
        """
        credentials: {key: {file: key, to: {routes: [r]}, grant: {everyone: true}}}
        policies:
          web: {protocol: http, egress: {allowed_domains: a.example}}
          p: {%s}
        """;

    assertThat(new ConfigFolder(folder).problems(yaml.formatted(policy)))
        .contains("policies.p." + key + ": ", hint)
        .doesNotContain("\n");
  }

  @Test
  void manualsExampleLoads() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/egress.md"));
    String example =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);

    assertThat(new ConfigFolder(folder).policy("default", example).get(EgressRules.CALLERS))
        .hasSize(1);
  }
}
