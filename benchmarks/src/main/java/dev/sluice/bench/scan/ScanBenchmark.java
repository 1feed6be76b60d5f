package dev.sluice.bench.scan;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.scan.Scanner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "benchmarks/scan",
    mixinStandardHelpOptions = true,
    description = "Compares a scan of a response with one bare table-DFA pass over its bytes.")
final class ScanBenchmark implements Callable<Integer> {
  private static final int SMALL = 10 * 1024;
  private static final int LARGE = 256 * 1024;
  private static final int ROUNDS = 4;

  /** The times of all iterations, in microseconds for one document. */
  private record Row(Input input, int size, ListStatistics bareTimes, ListStatistics scanTimes) {
    double bare() {
      return bareTimes.getPercentile(50);
    }

    double scan() {
      return scanTimes.getPercentile(50);
    }

    double ratio() {
      return scan() / bare();
    }

    /** A busy neighbour on the core slows a scan far more than the bare pass, which only waits. */
    double ratioAt(int percentile) {
      return scanTimes.getPercentile(percentile) / bareTimes.getPercentile(percentile);
    }
  }

  @Option(names = "--quick", description = "Fewer and shorter rounds.")
  private boolean quick;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--text", paramLabel = "FILE", description = "Take the prose from this file.")
  private @Nullable Path text;

  @Option(
      names = "--input",
      split = ",",
      description = "Measure only these: ${COMPLETION-CANDIDATES}.")
  private List<Input> inputs = List.of(Input.values());

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new ScanBenchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws RunnerException {
    if (text != null && !(Files.isRegularFile(text) && Files.isReadable(text))) {
      System.err.println("Cannot read " + text);
      return 2;
    }
    List<Row> rows = new ArrayList<>();
    for (Input input : inputs) {
      for (int size : List.of(SMALL, LARGE)) {
        rows.add(new Row(input, size, new ListStatistics(), new ListStatistics()));
      }
    }
    // Each round goes through all rows, so that a noisy minute does not fall on one of them.
    int rounds = quick ? 1 : ROUNDS;
    for (int round = 1; round <= rounds; round++) {
      System.err.println("Round " + round + " of " + rounds);
      for (Row row : rows) {
        time("bare", row, row.bareTimes());
        time("scan", row, row.scanTimes());
      }
    }
    System.out.print(json ? asJson(rows) : asTable(rows));
    return 0;
  }

  private void time(String method, Row row, ListStatistics times) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Passes.class.getName() + "." + method)
            .param("input", row.input().name())
            .param("size", Integer.toString(row.size()))
            .param("file", text == null ? "" : text.toString())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            // The warm-up waits for each compilation, and so cannot end before them.
            .jvmArgsAppend("-Xbatch")
            .warmupIterations(3)
            .warmupTime(TimeValue.milliseconds(200))
            .measurementIterations(quick ? 5 : 9)
            .measurementTime(TimeValue.milliseconds(100))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    for (BenchmarkResult fork : new Runner(options).runSingle().getBenchmarkResults()) {
      fork.getIterationResults()
          .forEach(each -> times.addValue(each.getPrimaryResult().getScore()));
    }
  }

  private static String asTable(List<Row> rows) {
    StringBuilder table = new StringBuilder();
    table.append(
        """
        Median microseconds for one document, under the default policy for a response.
        p10 and p90 are the ratio among the fastest and the slowest iterations.
        Growth is the time for a byte at 256 KB over that at 10 KB: 1 is linear.
        """);
    table.append(
        String.format(
            "%-18s%7s%10s%11s%8s%8s%8s%8s%n",
            "input", "KB", "bare", "scan", "ratio", "p10", "p90", "growth"));
    for (Row row : rows) {
      table.append(
          String.format(
              Locale.ROOT,
              "%-18s%7d%10.1f%11.1f%8.2f%8.2f%8.2f%s%n",
              row.input().key(),
              row.size() / 1024,
              row.bare(),
              row.scan(),
              row.ratio(),
              row.ratioAt(10),
              row.ratioAt(90),
              row.size() == LARGE ? String.format(Locale.ROOT, "%8.2f", growth(row, rows)) : ""));
    }
    return table.toString();
  }

  private static String asJson(List<Row> rows) {
    ObjectNode report = new ObjectMapper().createObjectNode();
    report.put("built_in_rules", Scanner.builtIn().rules().size());
    rows.stream()
        .filter(row -> row.input().isClean())
        .mapToDouble(Row::ratio)
        .max()
        .ifPresent(ratio -> report.put("highest_clean_ratio", ratio));
    ArrayNode results = report.putArray("results");
    for (Row row : rows) {
      results
          .addObject()
          .put("input", row.input().key())
          .put("bytes", row.size())
          .put("bare_us", row.bare())
          .put("scan_us", row.scan())
          .put("ratio", row.ratio())
          .put("ratio_p10", row.ratioAt(10))
          .put("ratio_p90", row.ratioAt(90))
          .put("growth", growth(row, rows));
    }
    return report.toPrettyString() + "\n";
  }

  private static double growth(Row row, List<Row> rows) {
    Row small =
        rows.stream().filter(other -> other.input() == row.input()).findFirst().orElseThrow();
    return (row.scan() / row.size()) / (small.scan() / small.size());
  }
}
