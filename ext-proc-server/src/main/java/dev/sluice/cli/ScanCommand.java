package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import dev.sluice.engine.Specimen;
import dev.sluice.offline.ScanRun;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description = "Show what a policy would do with files or text. Exits with 1 on a finding.")
final class ScanCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "-";

  private enum Output {
    TEXT,
    JSON,
    SARIF
  }

  private interface Reading {
    void scan(String source, InputStream in) throws IOException;
  }

  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Parameters(
      paramLabel = "FILE",
      description = "Files or folders. With none, or with -, standard input.")
  private final List<String> files = new ArrayList<>();

  @Option(names = "--text", paramLabel = "TEXT", description = "Scan this text.")
  private final List<String> texts = new ArrayList<>();

  @Option(names = "--jsonl", paramLabel = "FILE", description = "Scan lines of {id, kind, value}.")
  private final List<String> jsonLines = new ArrayList<>();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "Read input as the JSON of a tool_definition, tool_arguments or tool_result. Default: a result's text.")
  private Specimen.@Nullable Kind kind;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, json or sarif. Default: text, or json with --jsonl.")
  private @Nullable Output output;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "A policy or a preset. Default: ${DEFAULT-VALUE}.")
  private String policyName = Policies.DEFAULT;

  @Option(
      names = "--tool",
      paramLabel = "NAME",
      description = "The tool that the input is for, as exemptions name it.")
  private String tool = "";

  @Override
  public Integer call() throws ConfigException, IOException {
    Policy policy = configOption.source(Map.of()).load().policies().named(policyName);
    if (policy == null) {
      throw new IllegalArgumentException(
          "--policy: there is no policy or preset named " + policyName);
    }
    if (files.isEmpty() && texts.isEmpty() && jsonLines.isEmpty()) {
      files.add(STANDARD_INPUT);
    }
    for (String name : Stream.concat(files.stream(), jsonLines.stream()).toList()) {
      if (!name.equals(STANDARD_INPUT) && !Files.exists(Path.of(name))) {
        throw new IllegalArgumentException(name + ": there is no such file");
      }
    }
    ScanRun run = new ScanRun(policy, format(), System.out, System.err, System::nanoTime);
    Reading whole = (source, in) -> run.scanWhole(source, in, kind, tool);
    for (String text : texts) {
      whole.scan("text", new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
    files.forEach(name -> read(name, run, whole));
    jsonLines.forEach(name -> read(name, run, (source, in) -> run.scanLines(source, in, tool)));
    return run.finish() ? 0 : 1;
  }

  private ScanRun.Format format() {
    return switch (requireNonNullElse(output, jsonLines.isEmpty() ? Output.TEXT : Output.JSON)) {
      case TEXT -> ScanRun.Format.TEXT;
      case JSON -> jsonLines.isEmpty() ? ScanRun.Format.JSON : ScanRun.Format.JSON_LINES;
      case SARIF -> ScanRun.Format.SARIF;
    };
  }

  private static void read(String name, ScanRun run, Reading reading) {
    Path path = Path.of(name);
    try {
      if (name.equals(STANDARD_INPUT)) {
        reading.scan("stdin", System.in);
      } else if (Files.isDirectory(path)) {
        try (Stream<Path> entries = Files.list(path)) {
          entries
              .filter(ScanCommand::isContent)
              .sorted()
              .forEach(entry -> read(entry.toString(), run, reading));
        }
      } else {
        reading.scan(name, Files.newInputStream(path));
      }
    } catch (IOException | UncheckedIOException e) {
      run.problem(name + ": cannot be read (" + e.getClass().getSimpleName() + ")");
    }
  }

  // A linked folder could lead in a circle, and a pipe or a device might never end.
  private static boolean isContent(Path entry) {
    return Files.isRegularFile(entry)
        || (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !entry.endsWith(".git"));
  }
}
