package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import dev.sluice.telemetry.TrafficText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A suggestion, for a terminal. */
final class SuggestReport {
  private static final int MOST_ROWS = 50;
  private static final int LONGEST_CELL = 88;

  private static final String STEPS =
      """
      From monitor to enforce:
        1. Read the draft and its lock file, and remove what should not have been used.
        2. Copy each suggested-* policy and pins_file into your configuration, with the lock file
           beside it. Add each to the extends of your own policy, and run sluice check.
        3. Keep mode: monitor for a while. sluice suggest --since shows what the draft would block.
        4. Set mode: enforce.""";

  private final List<String> parts = new ArrayList<>();
  private final JsonNode answer;

  private SuggestReport(JsonNode answer) {
    this.answer = answer;
  }

  /** Takes a line about each file that was written. With none, the draft is shown. */
  static String of(JsonNode answer, List<String> written) {
    SuggestReport report = new SuggestReport(answer);
    report.addFindings();
    report.addDraft(written);
    return String.join("\n\n", report.parts);
  }

  private void addFindings() {
    JsonNode totals = answer.path("totals");
    if (answer.has("first")) {
      parts.add(
          TrafficText.printable(
              "Read %d decisions, from %s to %s: %d would have been stopped, and %d were."
                  .formatted(
                      totals.path("decisions").asLong(),
                      answer.path("first").asText(),
                      answer.path("last").asText(),
                      totals.path("would_block").asLong(),
                      totals.path("blocked").asLong())));
    }
    addTable(
        "What enforcing would have done (sluice logs --receipt shows one):",
        "would_block",
        row -> true,
        "count action agent method tool reason rule receipt");
    addTable(
        "In the draft, though it drew warnings:",
        "used",
        row -> row.path("warned").asLong() > 0,
        "count warned agent server name");
    addTable(
        "Requests that earned no permission:",
        "left_out",
        row -> true,
        "count agent server name why receipt");
    addTable(
        "Used, but not locked (sluice pins diff shows changes):",
        "pins",
        row -> !row.path("locked").asBoolean(),
        "server tool why");
    addTable(
        "Locked as first seen. Nobody has reviewed these, so read them in the lock file:",
        "pins",
        row -> row.path("state").asText().equals("first_sight"),
        "server tool");
    if (!answer.path("notes").isEmpty()) {
      parts.add(
          Streams.stream(answer.path("notes"))
              .map(note -> "Note: " + TrafficText.printable(note.asText()))
              .collect(Collectors.joining("\n")));
    }
  }

  private void addTable(String title, String list, Predicate<JsonNode> wanted, String fields) {
    List<JsonNode> rows = Streams.stream(answer.path(list)).filter(wanted).toList();
    if (rows.isEmpty()) {
      return;
    }
    TextTable table = new TextTable(fields.toUpperCase(Locale.ROOT).split(" ", -1));
    for (JsonNode row : rows.subList(0, Math.min(rows.size(), MOST_ROWS))) {
      table.row(
          Stream.of(fields.split(" ", -1))
              .map(field -> TrafficText.shorten(row.path(field).asText(), LONGEST_CELL))
              .toArray(String[]::new));
    }
    int more = rows.size() - MOST_ROWS;
    parts.add(title + "\n" + table + (more > 0 ? "\nand " + more + " more, in --json" : ""));
  }

  private void addDraft(List<String> written) {
    String draft = answer.path("draft").asText();
    if (draft.isEmpty()) {
      return;
    }
    if (written.isEmpty()) {
      parts.add(draft.lines().map(TrafficText::printable).collect(Collectors.joining("\n")));
      parts.add("To write this draft and its lock file, give --output FOLDER.");
    } else {
      parts.add(String.join("\n", written));
      parts.add(STEPS);
    }
  }
}
