package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnvoyCheckCommandTest {
  private static final Path SHIPPED = Checkout.root().resolve("envoy-config/envoy.yaml");

  @TempDir Path folder;

  @Test
  void theShippedFileIsClean() {
    assertThat(run("", SHIPPED.toString(), "--strict"))
        .isEqualTo(
            new Run(0, SHIPPED + ": Sluice inspects 1 route; 0 errors, 0 warnings, 0 notes\n", ""));
  }

  @Test
  void anErrorOnStandardInputFailsAndIsExplained() throws IOException {
    Run run = run(edited("failure_mode_allow: false", "failure_mode_allow: true"), "-");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("error fail-open: ")
        .containsPattern("stdin:\\d+: listener \"mcp\", route \"mcp\"")
        .contains("Fix: Set failure_mode_allow to false.");
  }

  @Test
  void aWarningFailsOnlyWhenStrict() throws IOException {
    String text = edited("message_timeout: 10s", "message_timeout: 1s");

    Run lenient = run(text, "-", "--json");

    assertThat(lenient.exit()).isZero();
    assertThat(lenient.json().get("warnings").asInt()).isEqualTo(1);
    assertThat(run(text, "-", "--strict").exit()).isEqualTo(1);
  }

  @Test
  void buffersAreHeldToTheLimitInSluicesConfiguration() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            "policies: {default: {limits: {max_message_size: 32MiB}}}");

    assertThat(run("", SHIPPED.toString(), "--config", config.toString()).out())
        .contains(
            "Set per_connection_buffer_limit_bytes to 33554432.",
            "Set initial_stream_window_size to 33554432.");
  }

  @Test
  void anUnreadableFileIsTheCallersMistake() {
    Path missing = folder.resolve("missing.yaml");

    assertThat(run("", missing.toString()))
        .isEqualTo(new Run(2, "", "sluice: " + missing + ": there is no such file\n"));
    assertThat(run("", folder.toString()))
        .isEqualTo(new Run(2, "", "sluice: " + folder + ": is a folder\n"));
    assertThat(run("a: [", "-").exit()).isEqualTo(2);
  }

  private static String edited(String from, String to) throws IOException {
    return Files.readString(SHIPPED).replace(from, to);
  }

  private static Run run(String input, String... arguments) {
    return Run.withInput(
        input,
        Stream.concat(Stream.of("envoy", "check"), Stream.of(arguments)).toArray(String[]::new));
  }
}
