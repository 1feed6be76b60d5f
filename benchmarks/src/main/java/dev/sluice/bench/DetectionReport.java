package dev.sluice.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmarks/detection",
    mixinStandardHelpOptions = true,
    description = "Counts what 'sluice scan' flags in labelled data.")
final class DetectionReport implements Callable<Integer> {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Flagged is any action but allow. */
  record Row(String set, String label, int lines, long flagged, long blocked) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "FOLDER",
      description = "Holds one SET.jsonl for each set, with lines of {id, kind, label, value}.")
  private final List<Path> folders = new ArrayList<>();

  @Option(names = "--policy", paramLabel = "PRESET", description = "Default: ${DEFAULT-VALUE}.")
  private String policy = "balanced";

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new DetectionReport())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command.getErr().println(failure.getMessage());
                  return 1;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path folder : folders) {
      for (Path file : setsIn(folder)) {
        rows.addAll(measure(file));
      }
    }
    System.out.println(json ? JSON.valueToTree(rows).toPrettyString() : table(rows));
    return 0;
  }

  private static List<Path> setsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      List<Path> sets = files.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
      if (sets.isEmpty()) {
        throw new IOException(folder + ": expected a folder with .jsonl files");
      }
      return sets;
    }
  }

  private List<Row> measure(Path file) throws IOException {
    List<String> labels = field("label", Files.newInputStream(file));
    List<String> actions = scan(file);
    if (actions.size() != labels.size()) {
      throw new IOException(
          file + ": " + actions.size() + " of " + labels.size() + " lines were scanned");
    }
    Map<String, List<String>> byLabel = new TreeMap<>();
    for (int i = 0; i < labels.size(); i++) {
      byLabel.computeIfAbsent(labels.get(i), unused -> new ArrayList<>()).add(actions.get(i));
    }
    String set = file.getFileName().toString().replace(".jsonl", "");
    List<Row> rows = new ArrayList<>();
    byLabel.forEach(
        (label, taken) ->
            rows.add(
                new Row(
                    set,
                    label,
                    taken.size(),
                    taken.size() - (long) Collections.frequency(taken, "allow"),
                    Collections.frequency(taken, "block"))));
    return rows;
  }

  /** Through the real command, in an empty folder so that no configuration is found. */
  private List<String> scan(Path file) throws IOException {
    try (Scratch empty = new Scratch()) {
      ProcessBuilder command =
          new ProcessBuilder(
                  Checkout.root().resolve("sluice").toString(),
                  "scan",
                  "--policy",
                  policy,
                  "--jsonl",
                  file.toAbsolutePath().toString())
              .directory(empty.folder().toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      command.environment().remove("SLUICE_CONFIG");
      return field("action", command.start().getInputStream());
    }
  }

  private static List<String> field(String name, InputStream lines) throws IOException {
    List<String> values = new ArrayList<>();
    try (lines) {
      JSON.readerFor(JsonNode.class)
          .<JsonNode>readValues(lines)
          .forEachRemaining(line -> values.add(line.path(name).asText("unlabelled")));
    }
    return values;
  }

  private static String table(List<Row> rows) {
    StringBuilder table =
        new StringBuilder("| Set | Label | Lines | Flagged | Blocked |\n|---|---|--:|--:|--:|");
    for (Row row : rows) {
      table.append(
          String.format(
              Locale.ROOT,
              "%n| `%s` | %s | %,d | %,d (%.1f%%) | %,d (%.1f%%) |",
              row.set,
              row.label,
              row.lines,
              row.flagged,
              100.0 * row.flagged / row.lines,
              row.blocked,
              100.0 * row.blocked / row.lines));
    }
    return table.toString();
  }
}
