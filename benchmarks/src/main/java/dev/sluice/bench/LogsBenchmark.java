package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterators;
import com.google.errorprone.annotations.FormatMethod;
import dev.sluice.audit.Entry;
import dev.sluice.receipt.ReceiptLines;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Scratch;
import dev.sluice.trail.DecisionSearch;
import dev.sluice.trail.Indexer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "benchmarks/logs",
    mixinStandardHelpOptions = true,
    description = "Compares queries of sluice logs with reading the receipts through.")
final class LogsBenchmark implements Callable<Integer> {
  private static final int IN_A_FILE = 70_000;

  /** The filters, and the same said in Java for the reader that has no index. */
  private record Question(String name, Map<String, String> filters, Predicate<Entry> matches) {}

  private interface Finder {
    List<String> find() throws IOException, InterruptedException;
  }

  @Option(
      names = "--decisions",
      description = "Default: ${DEFAULT-VALUE}, about 1 GB of temporary files.")
  private int decisions = 1_000_000;

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}, after a warm-up.")
  private int rounds = 3;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new LogsBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (decisions < 1000 || rounds < 1) {
      System.err.println("Expected at least 1000 decisions and 1 round");
      return CommandLine.ExitCode.USAGE;
    }
    try (Scratch scratch = new Scratch()) {
      Path data = scratch.folder().resolve("data");
      List<Path> files = write(data);
      long start = System.nanoTime();
      new Indexer(data).rebuild();
      print(
          "%,d decisions in %,.0f MB. The index has %,.1f MB, and was rebuilt in %.1f s.",
          decisions,
          files.stream().mapToLong(file -> file.toFile().length()).sum() / 1e6,
          Files.size(data.resolve("receipts/index.db")) / 1e6,
          (System.nanoTime() - start) / 1e9);
      print(
          "Indexing as receipts are written takes %.2f microseconds of CPU a decision.%n",
          LiveIndexing.microsEach(files.get(0), scratch.folder().resolve("live")));
      print(
          "%-26s %8s %9s %11s %7s %11s",
          "Query, all matches", "Rows", "Index ms", "Through ms", "Ratio", "Command ms");
      for (Question question : questions()) {
        compare(question, data, files);
      }
      print(
          "%nMedians of %d rounds, with the files in the page cache. Command: the whole of",
          rounds);
      print("sluice logs --data-dir, with the JVM's start, which the other columns leave out.");
    }
    return 0;
  }

  /** Each file is signed as a chain of its own, which makes no difference to a search. */
  private List<Path> write(Path data) throws IOException {
    List<Path> files = new ArrayList<>();
    MadeUpDecisions day = new MadeUpDecisions(decisions);
    for (int left = decisions; left > 0; left -= IN_A_FILE) {
      Path file = data.resolve("receipts/0123456789ab-%08d.jsonl".formatted(files.size() + 1));
      ReceiptLines.write(file, Iterators.limit(day, Math.min(left, IN_A_FILE)));
      files.add(file);
    }
    return files;
  }

  private List<Question> questions() {
    MadeUpDecisions day = new MadeUpDecisions(decisions);
    Iterators.advance(day, decisions / 3);
    String id = day.next().id();
    Instant since = MadeUpDecisions.START.plus(Duration.ofHours(6));
    Instant until = since.plus(Duration.ofHours(8));
    return List.of(
        new Question("A receipt id", Map.of("receipt", id), entry -> entry.id().equals(id)),
        ofAgent("An agent (20th of 200)", "agent-20"),
        new Question(
            "A rare tool", Map.of("tool", "tool_290"), entry -> entry.tool().equals("tool_290")),
        new Question(
            "A reason, in 8 hours",
            Map.of("reason", "dlp_match", "since", since.toString(), "until", until.toString()),
            entry ->
                entry.reason().equals("dlp_match")
                    && !entry.time().isBefore(since)
                    && entry.time().isBefore(until)),
        new Question(
            "Agent, tool and action",
            Map.of("agent", "agent-1", "tool", "tool_1", "action", "block"),
            entry ->
                entry.agent().equals("agent-1")
                    && entry.tool().equals("tool_1")
                    && entry.action().equals("block")),
        ofAgent("An absent agent", "nobody"),
        ofAgent("The busiest agent", "agent-1"));
  }

  private static Question ofAgent(String name, String agent) {
    return new Question(name, Map.of("agent", agent), entry -> entry.agent().equals(agent));
  }

  private void compare(Question question, Path data, List<Path> files)
      throws IOException, InterruptedException {
    List<String> expected = readThrough(question, files);
    double through = millis(() -> readThrough(question, files), expected);
    // One pass has warmed up reading through. A search is too short for one to do that.
    long warm = System.nanoTime() + Duration.ofSeconds(1).toNanos();
    do {
      search(question, data);
    } while (System.nanoTime() - warm < 0);
    double indexed = millis(() -> search(question, data), expected);
    double command = millis(() -> command(question, data), expected);
    print(
        "%-26s %,8d %,9.1f %,11.0f %,7.0f %,11.0f",
        question.name(), expected.size(), indexed, through, through / indexed, command);
  }

  private double millis(Finder finder, List<String> expected)
      throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      List<String> found = finder.find();
      times.add((System.nanoTime() - start) / 1e6);
      if (!found.equals(expected)) {
        throw new IllegalStateException("the rows differ from those of reading through");
      }
    }
    return Spread.of(times).median();
  }

  /** Every line is read and parsed once, by the parser that the search uses. */
  private static List<String> readThrough(Question question, List<Path> files) throws IOException {
    List<String> ids = new ArrayList<>();
    for (Path file : files) {
      // In this charset a line's bytes are only copied.
      try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          Entry entry = ReceiptLines.entryIn(line.getBytes(StandardCharsets.ISO_8859_1));
          if (entry != null && question.matches().test(entry)) {
            ids.add(entry.id());
          }
        }
      }
    }
    Collections.sort(ids);
    return ids;
  }

  /** In the route's pages, each made into JSON. */
  private static List<String> search(Question question, Path data) throws IOException {
    DecisionSearch search =
        new DecisionSearch(
            data,
            () -> {
              throw new IllegalStateException("the index is damaged");
            });
    Map<String, String> parameters = new HashMap<>(question.filters());
    parameters.put("order", "oldest");
    parameters.put("limit", Integer.toString(DecisionSearch.ROUTE_PAGE));
    List<String> ids = new ArrayList<>();
    JsonNode page;
    do {
      page = search.answer(parameters::get, Instant.now());
      page.path("decisions").forEach(decision -> ids.add(decision.path("receipt").asText()));
      parameters.put("cursor", page.path("next").asText());
    } while (page.has("next"));
    return ids;
  }

  private static List<String> command(Question question, Path data)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Checkout.root().resolve("sluice").toString(),
                "logs",
                "--limit",
                "all",
                "--format",
                "csv",
                "--data-dir",
                data.toString()));
    question.filters().forEach((name, value) -> words.addAll(List.of("--" + name, value)));
    Process process =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      List<String> ids = out.lines().skip(1).map(line -> line.split("\"", 5)[3]).toList();
      if (process.waitFor() != 0) {
        throw new IOException("sluice logs failed");
      }
      return ids;
    }
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
