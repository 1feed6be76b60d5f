package dev.sluice.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Config;
import dev.sluice.testkit.Certificates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyFilesTest {
  @ParameterizedTest
  @CsvSource({
    "0, rw-------, WARN, expires at",
    "2, rw-------, FAIL, is valid only from",
    "-2, rw-------, FAIL, is valid only from",
    "0, rw-r--r--, WARN, every user can read"
  })
  void certificateOrKeyThatWillNotDoIsReported(
      int days, String mode, Diagnosis.Level level, String text, @TempDir Path folder)
      throws IOException {
    Certificates.Issued issued = Certificates.in(folder).issue("server");
    Files.setPosixFilePermissions(issued.keyFile(), PosixFilePermissions.fromString(mode));

    List<Diagnosis> found =
        KeyFiles.check(
            new Config.Tls(issued.certFile(), issued.keyFile(), null),
            "server.tls",
            Instant.now().plus(Duration.ofDays(days)));

    assertThat(found.get(found.size() - 1).level()).isEqualTo(level);
    assertThat(found.get(found.size() - 1).text()).contains(text);
  }
}
