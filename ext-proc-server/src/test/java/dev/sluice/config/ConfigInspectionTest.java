package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigInspectionTest {
  private static final String TOKEN = "a-token-" + "for-kong";

  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
  }

  @Test
  void tokenAloneTurnsTheListenerOnAndIsNeverPrinted() throws Exception {
    assertThat(config.load("").inspection()).isNull();

    config.environment.put("SLUICE_INSPECTION_TOKEN", TOKEN + "\n");
    Config.Inspection inspection = config.load("").inspection();

    assertThat(inspection)
        .isEqualTo(new Config.Inspection(new Address("127.0.0.1", 9004), TOKEN, null));
    assertThat(inspection.toString()).doesNotContain(TOKEN);
  }

  @Test
  void addressMustBeItsOwnOnlyWhileItIsOn() throws Exception {
    config.environment.put("SLUICE_INSPECTION_LISTEN", "127.0.0.1:9003");
    assertThat(config.load("").inspection()).isNull();

    assertThat(config.problems("inspection: {token: " + TOKEN + "}"))
        .contains("expected admin.listen and inspection.listen to differ");
  }

  @Test
  void shortTokenAndLoneCertificateAreNamed() {
    assertThat(config.problems("inspection: {token: abc, tls: {cert_file: sluice.yaml}}"))
        .contains("inspection.token: expected", "expected inspection.tls.key_file to be set too");
  }
}
