package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirstStepsTest {
  @TempDir Path folder;

  @Test
  void starterIsValidAsItIsAndWithEveryExample() throws IOException {
    Path file = folder.resolve("sluice.yaml");

    assertThat(Run.of("init", file.toString()).exit()).isZero();
    assertThat(Run.of("check", "--config", file.toString()).out()).contains("is valid");

    assertThat(Run.of("init", "-").out()).isEqualTo(Files.readString(file)).contains("\n#>");
    Files.writeString(file, Files.readString(file).replace("\n#>", "\n"));
    Run check = Run.of("check", "--config", file.toString());
    assertThat(check.out()).as(check.err()).contains("is valid");
  }

  @Test
  void initOverwritesNeitherAFileNorWhatALinkPointsAt() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.yaml"), "mine");
    Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), folder.resolve("absent"));

    for (Path taken : List.of(file, link, folder)) {
      Run run = Run.of("init", taken.toString());

      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.err()).contains(taken + " exists");
    }
    assertThat(file).hasContent("mine");
    assertThat(folder.resolve("absent")).doesNotExist();
    assertThat(Run.of("init", folder.resolve("no/such.yaml").toString()).err())
        .contains("its folder is missing");
  }

  @Test
  void bashCompletesCommandsAndFlags() throws IOException {
    Path script = Files.writeString(folder.resolve("completion"), Run.of("completion").out());

    assertThat(completed(script, "sluice do")).isEqualTo("doctor");
    assertThat(completed(script, "sluice up --ups")).isEqualTo("--upstream");
  }

  private static String completed(Path script, String line) throws IOException {
    String press =
        "source \"$1\"; COMP_LINE=$2; COMP_WORDS=($2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_sluice; echo \"${COMPREPLY[@]}\"";
    Process bash = new ProcessBuilder("bash", "-c", press, "bash", script.toString(), line).start();
    return new String(bash.getInputStream().readAllBytes(), UTF_8).strip();
  }
}
