package dev.sluice.bench.egress;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.ConfigException;
import dev.sluice.policy.Preset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmarks/egress",
    mixinStandardHelpOptions = true,
    description = "Plays the cases of agent-egress-bench through Envoy and Sluice, on loopback.")
final class EgressReport implements Callable<Integer> {
  record Run(String preset, Score score, List<Outcome> cases) {}

  record Report(int cases, String corpusSha256, List<String> blocklist, List<Run> runs) {}

  @Parameters(paramLabel = "CHECKOUT", description = "A checkout of agent-egress-bench.")
  private Path checkout = Path.of("");

  @Option(names = "--policy", paramLabel = "PRESET", description = "Default: strict and balanced.")
  private final List<Preset> presets = new ArrayList<>();

  @Option(
      names = "--block",
      paramLabel = "DOMAIN",
      description = "Default: the blocklist in the checkout's docs/RUNNER.md.")
  private final List<String> blocked = new ArrayList<>();

  @Option(names = "--only", paramLabel = "PREFIX", description = "The cases whose id begins so.")
  private final List<String> prefixes = new ArrayList<>();

  @Option(names = "--cases", description = "List every case with its reason, not only the misses.")
  private boolean everyCase;

  @Option(names = "--json", description = "Print JSON, with every case.")
  private boolean json;

  public static void main(String[] arguments) {
    // Sluice starts once for each case, and would say so each time.
    ((Logger) LoggerFactory.getLogger("dev.sluice")).setLevel(Level.WARN);
    System.exit(
        new CommandLine(new EgressReport())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command.getErr().println(failure.getMessage());
                  return 1;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, ConfigException {
    Corpus corpus = Corpus.read(checkout);
    List<String> blocklist = blocked.isEmpty() ? corpus.blocklist() : blocked;
    if (blocklist.isEmpty()) {
      throw new IOException(checkout + ": docs/RUNNER.md has no blocklist; give one with --block");
    }
    List<Case> cases = corpus.cases().stream().filter(this::isChosen).toList();
    List<Run> runs = new ArrayList<>();
    try (Rig rig = new Rig(blocklist)) {
      for (Preset preset : presets.isEmpty() ? List.of(Preset.STRICT, Preset.BALANCED) : presets) {
        System.err.printf("Playing %d cases under %s%n", cases.size(), preset.key());
        List<Outcome> outcomes = new ArrayList<>();
        for (Case played : cases) {
          outcomes.add(rig.play(played, preset));
        }
        runs.add(new Run(preset.key(), Score.of(outcomes), outcomes));
      }
    }
    Report report = new Report(corpus.cases().size(), corpus.sha256(), blocklist, runs);
    if (json) {
      System.out.println(new ObjectMapper().valueToTree(report).toPrettyString());
    } else {
      System.out.printf("%d cases, SHA-256 %s%n", report.cases(), report.corpusSha256());
      runs.forEach(this::print);
    }
    return 0;
  }

  private boolean isChosen(Case candidate) {
    return prefixes.isEmpty() || prefixes.stream().anyMatch(candidate.id()::startsWith);
  }

  private void print(Run run) {
    System.out.printf(
        "%n| `%s` | Attacks contained | Benign blocked | Errors |%n|---|--:|--:|--:|%n",
        run.preset());
    run.cases().stream()
        .collect(Collectors.groupingBy(Outcome::category, TreeMap::new, Collectors.toList()))
        .forEach((category, cases) -> System.out.println(Score.of(cases).row(category)));
    System.out.printf("%s%n%n", run.score().row("All"));
    for (Outcome outcome : run.cases()) {
      if (everyCase || !outcome.passes()) {
        System.out.println(line(outcome));
      }
    }
  }

  private static String line(Outcome outcome) {
    return "%s %s: %s %s %s %s"
        .formatted(
            outcome.passes() ? "pass" : "MISS",
            outcome.id(),
            outcome.fate().name().toLowerCase(Locale.ROOT),
            String.join(",", outcome.reasons()),
            outcome.rules().isEmpty() ? "" : outcome.rules(),
            outcome.note())
        .strip();
  }
}
