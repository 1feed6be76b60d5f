package dev.sluice.offline;

import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.remedy.ExemptionHint;
import dev.sluice.scan.Scanner;
import dev.sluice.telemetry.TrafficText;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** For a person: each finding with its place, its rules, and how to exempt it. */
final class TextReport implements Report {
  private final PrintStream out;
  private final Map<String, String> reasons = new HashMap<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  TextReport(PrintStream out, Scanner scanner) {
    this.out = out;
    scanner.rules().forEach(rule -> reasons.put(rule.id(), rule.reason()));
    Stream.of("allow", "warn", "redact", "ask", "block").forEach(action -> counts.put(action, 0));
  }

  @Override
  public void add(Outcome outcome) {
    counts.merge(outcome.action(), 1, Integer::sum);
    for (Outcome.Spot spot : outcome.spots()) {
      Cause cause = spot.cause();
      print(
          outcome.source()
              + ":"
              + spot.line()
              + ":"
              + spot.column()
              + ": "
              + outcome.action()
              + " ("
              + cause.reason().code()
              + "): "
              + cause.explanation());
      Evidence evidence = cause.evidence();
      if (evidence != null) {
        evidence.rules().forEach(rule -> print("  rule " + rule + ": " + reasons.get(rule)));
        String via =
            evidence.via().isEmpty() ? "" : ", after undoing " + String.join(", ", evidence.via());
        print(
            "  score "
                + evidence.score()
                + ", at "
                + TrafficText.masked(spot.policy(), evidence.path())
                + via);
        ExemptionHint hint = spot.hint(evidence);
        if (hint.item() != null) {
          print("  if it is harmless, add to detection.exempt: " + hint.item());
        }
        if (!hint.caveat().isEmpty()) {
          print("  " + hint.caveat());
        }
      }
    }
  }

  @Override
  public void finish() {
    int scanned = counts.values().stream().mapToInt(Integer::intValue).sum();
    print(
        scanned
            + " scanned: "
            + counts.entrySet().stream()
                .filter(count -> count.getValue() > 0 || !count.getKey().equals("ask"))
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ")));
  }

  private void print(String line) {
    out.println(TrafficText.printable(line));
  }
}
