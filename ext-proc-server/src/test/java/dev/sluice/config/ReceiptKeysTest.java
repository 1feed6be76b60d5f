package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.receipt.ReceiptSettings;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptKeysTest {
  @TempDir Path folder;

  private ReceiptSettings load(String yaml, String token) throws ConfigException, IOException {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    Config config = ConfigSource.find(file, Map.of(), Map.of("TOKEN", token)).load();
    return config.policies().named("strict").get(ReceiptSettings.SETTING);
  }

  @Test
  void manualShowsTheDefaults() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/receipts.md"));
    Matcher example = Pattern.compile("(?s)```yaml\n(.*?)```").matcher(page);
    assertThat(example.find()).isTrue();

    assertThat(load(example.group(1), ""))
        .matches(settings -> settings.enabled() && settings.keepsAllows())
        .usingRecursiveComparison()
        .ignoringFields("configuration")
        .isEqualTo(load("{}", ""));
  }

  @Test
  void digestFollowsTheFileAndItsVariables() throws Exception {
    String yaml = "detection: {canaries: ['${TOKEN}']}";
    String digest = load(yaml, "heron-4417").configuration();

    assertThat(load(yaml, "heron-4417").configuration()).isEqualTo(digest);
    assertThat(load(yaml, "heron-4418").configuration()).isNotEqualTo(digest);
    assertThat(load(yaml + "\ndata_dir: a", "heron-4417").configuration()).isNotEqualTo(digest);
  }

  @Test
  void keyFileIsPemOrHexAndIsNeverQuoted() throws Exception {
    byte[] der =
        KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate().getEncoded();
    String mark = "-----%s PRIVATE" + " KEY-----\n";
    String hex = HexFormat.of().formatHex(der, 16, 48);
    Files.writeString(
        folder.resolve("pem"),
        mark.formatted("BEGIN")
            + Base64.getEncoder().encodeToString(der)
            + "\n"
            + mark.formatted("END"));
    Files.writeString(folder.resolve("hex"), hex + "\n");
    Files.writeString(folder.resolve("short"), hex.substring(2));

    assertThat(load("receipts: {key_file: pem}", "").givenKey())
        .isNotNull()
        .isEqualTo(load("receipts: {key_file: hex}", "").givenKey());
    assertThatThrownBy(() -> load("receipts: {key_file: short}", ""))
        .hasMessageContaining("receipts.key_file: expected the path of an Ed25519 private key")
        .hasMessageNotContaining(hex.substring(2));
    assertThatThrownBy(() -> load("receipts: {key_file: hex, rotate_key_after: 9d}", ""))
        .hasMessageContaining("receipts.rotate_key_after: cannot go with");
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    assertThatThrownBy(
            () -> load("receipts: {enabled: false, required: true, retention: {max_size: 5}}", ""))
        .hasMessageContainingAll(
            "receipts.required: expected", "receipts.retention.max_size: expected");
  }
}
