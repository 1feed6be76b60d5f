package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.credential.Catalog;
import dev.sluice.policy.Policy;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialKeysTest {
  private static final String VALUE = "curlew-" + "sandpiper";
  private static final String DECLARED =
      "credentials: {a: {env: A, to: {servers: s}, grant: {everyone: true}}}\n";

  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
  }

  @Test
  void examplesOfTheManualLoadAndPrintNoValue() throws Exception {
    String key = "k".repeat(43) + "=";
    config.environment.put("SLUICE_STORE_KEY", key);
    config.environment.put("WIKI_PASSWORD", VALUE);
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(Files.readString(Checkout.root().resolve("docs/credentials.md")))
            .results()
            .map(example -> example.group(1))
            .toList();

    assertThat(examples).hasSize(2);
    for (String example : examples) {
      Policy policy = config.policy("default", example);
      assertThat(policy.get(Catalog.USED)).isNotEmpty();
      assertThat(policy.get(Catalog.ALL).toString()).doesNotContain(VALUE, key);
    }
  }

  @Test
  void monitorModeWithCredentialsIsRefusedEvenByInheritance() throws Exception {
    String policies = "policies: {p: {credentials: a}, watch: {extends: p, mode: monitor%s}}";

    assertThat(config.problems(DECLARED + policies.formatted("")))
        .contains("policies.watch.credentials: monitor mode changes no traffic");
    assertThat(
            config
                .policy("watch", DECLARED + policies.formatted(", credentials: []"))
                .get(Catalog.USED))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TO, GRANT | a: expected exactly one of env, file and stored",
        "env: A, file: f, TO, GRANT | a: expected exactly one of",
        "env: VALUE, TO, GRANT | a.env: expected a variable's name",
        "value: VALUE, TO, GRANT | a.value: unknown key",
        "stored: true, TO, GRANT | a.stored: expected credential_store.keys",
        "env: A, to: {hosts: example.com}, GRANT | a: expected to.servers or to.routes",
        "env: A, to: {servers: []}, GRANT | a.to.servers: expected at least one",
        "env: A, to: {servers: s, hosts: []}, GRANT | a.to.hosts: expected at least one",
        "env: A, to: {servers: s, paths: mcp}, GRANT | a.to.paths: expected a plain path",
        "env: A, TO | a: expected grant.agents, grant.roles or grant.everyone",
        "env: A, TO, grant: {roles: admn} | a.grant.roles: expected a role",
        "env: A, type: basic, TO, GRANT | a: type: basic needs the key username",
        "env: A, type: basic, username: u:VALUE, TO, GRANT | a.username: expected printable",
        "env: A, header: X-Key, TO, GRANT | a.header: this key is only for type: header or lock",
        "env: A, type: header, header: Host, TO, GRANT | a.header: this header has another job",
        "env: A, type: header, header: K, template: VALUE, TO, GRANT | a.template: expected",
        "env: A, type: lock, TO, GRANT | a.grant.everyone: this key is only for other types",
      })
  void mistakeNamesItsKeyAndNeverAValue(String entry, String message) {
    String written =
        entry
            .replace("TO", "to: {servers: s}")
            .replace("GRANT", "grant: {everyone: true}")
            .replace("VALUE", VALUE);

    assertThat(config.problems("credentials: {a: {" + written + "}}"))
        .contains("credentials." + message)
        .doesNotContain(VALUE);
  }

  @Test
  void unknownNamesAndBadKeysAreRefused() {
    assertThat(config.problems("policies: {p: {credentials: [a]}}"))
        .contains("policies.p.credentials: expected names", "there are none");
    assertThat(config.problems("credential_store: {keys: " + VALUE + "}"))
        .contains("credential_store.keys: expected 32 bytes in Base64")
        .doesNotContain(VALUE);
  }
}
