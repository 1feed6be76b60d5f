package dev.sluice.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A finished run of a tool, in the chart's folder and away from the user's cluster settings. */
public record Command(int exitCode, String output, String errors) {
  public static Command run(String tool, String input, String... arguments) {
    List<String> line = new ArrayList<>(List.of(Checkout.tool(tool).toString()));
    line.addAll(List.of(arguments));
    try (Scratch home = new Scratch()) {
      Path errors = home.write("errors", "");
      ProcessBuilder builder =
          new ProcessBuilder(line)
              .directory(Release.CHART.toFile())
              .redirectInput(home.write("input", input).toFile())
              .redirectError(errors.toFile());
      builder.environment().keySet().retainAll(List.of("PATH"));
      builder.environment().put("HOME", home.folder().toString());
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Command(process.onExit().join().exitValue(), output, Files.readString(errors));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The output of a run that has to have succeeded. */
  public String success() {
    assertThat(exitCode).as("%s%s", output, errors).isZero();
    return output;
  }
}
