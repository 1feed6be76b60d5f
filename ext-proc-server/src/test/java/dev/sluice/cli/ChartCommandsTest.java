package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chart.Release;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartCommandsTest {
  @ParameterizedTest
  @CsvSource({"Deployment, sluice, serve", "Job, sluice-check, check", "Pod, sluice-test, doctor"})
  void sluiceUnderstandsEachContainersArguments(String kind, String name, String command) {
    JsonNode arguments = Release.named("production").get(kind, name).findValue("args");

    var parsed =
        Main.commandLine()
            .parseArgs(arguments.valueStream().map(JsonNode::asText).toArray(String[]::new));

    assertThat(parsed.subcommand().commandSpec().name()).isEqualTo(command);
  }
}
