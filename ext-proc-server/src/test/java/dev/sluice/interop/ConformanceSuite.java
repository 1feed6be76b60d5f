package dev.sluice.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The official conformance suite, in each release and for each revision that is run. */
enum ConformanceSuite {
  STABLE("conformance-stable"),
  NEXT_2025_11_25("conformance-next", "--requirements", "2025-11-25"),
  NEXT_2026_07_28("conformance-next", "--requirements", "2026-07-28");

  /** The outcome of one check. {@code error} says why it failed, and is otherwise empty. */
  record Check(String scenario, String id, String status, String error) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  private final String npmAlias;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> options;

  ConformanceSuite(String npmAlias, String... options) {
    this.npmAlias = npmAlias;
    this.options = List.of(options);
  }

  List<Check> run(URI endpoint) throws IOException {
    try (Scratch results = new Scratch()) {
      ProcessBuilder command =
          Programs.node("node_modules/" + npmAlias + "/dist/index.js", "server");
      command.command().addAll(options);
      command.command().addAll(List.of("--url", endpoint.toString()));
      command.command().addAll(List.of("--output-dir", results.folder().toString()));
      try (LocalProgram suite = LocalProgram.start(command)) {
        // The exit code is 1 after a failed check and after a crash; only the former has a total.
        suite.awaitExit(Duration.ofMinutes(2));
        assertThat(suite.output()).containsPattern("Total: \\d+ passed");
      }
      return read(results.folder(), endpoint);
    }
  }

  private static List<Check> read(Path results, URI endpoint) throws IOException {
    List<Check> checks = new ArrayList<>();
    try (Stream<Path> folders = Files.list(results)) {
      for (Path folder : folders.sorted().toList()) {
        String scenario = folder.getFileName().toString().replaceAll("-[\\d-]+T[\\d-]+Z$", "");
        Path file = folder.resolve("checks.json");
        if (!Files.exists(file)) {
          // The scenario threw an exception, which the suite counts as one failure.
          checks.add(new Check(scenario, "", "FAILURE", "no results"));
          continue;
        }
        for (JsonNode check : JSON.readTree(file.toFile())) {
          String error =
              check.path("errorMessage").asText().replace(endpoint.getAuthority(), "HOST");
          checks.add(
              new Check(scenario, check.get("id").asText(), check.get("status").asText(), error));
        }
      }
    }
    return checks;
  }
}
