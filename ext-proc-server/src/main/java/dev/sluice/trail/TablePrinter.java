package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Strings;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A line for each decision. Columns widen as needed, since later rows are not yet known. */
final class TablePrinter implements Printer {
  private static final List<String> HEADINGS =
      List.of(
          "TIME",
          "ACTION",
          "REASON",
          "AGENT",
          "ROUTE",
          "SERVER",
          "DIRECTION",
          "METHOD",
          "TOOL",
          "RECEIPT");

  /** A longer cell shifts only its own row. */
  private static final int WIDEST = 40;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Writer out;
  private final int[] widths = new int[HEADINGS.size()];

  TablePrinter(Writer out) {
    this.out = out;
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    if (widths[0] == 0 && !decisions.isEmpty()) {
      rows.add(HEADINGS);
    }
    decisions.forEach(decision -> rows.add(cells(decision)));
    for (List<String> row : rows) {
      Arrays.setAll(widths, at -> Math.max(widths[at], Math.min(WIDEST, row.get(at).length())));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int at = 0; at < widths.length; at++) {
        line.append(Strings.padEnd(row.get(at), widths[at], ' ')).append("  ");
      }
      out.write(line.toString().stripTrailing() + "\n");
    }
  }

  private static List<String> cells(JsonNode decision) {
    return Stream.of(
            TIME.format(Instant.parse(decision.path("time").asText())),
            actionIn(decision),
            decision.path("reason").asText(),
            decision.path("agent").asText(),
            decision.path("route").asText(),
            decision.path("server").asText(),
            decision.path("direction").asText(),
            decision.path("method").asText(),
            decision.path("tool").asText(decision.at("/findings/0/tool").asText()),
            decision.path("receipt").asText())
        .map(cell -> cell.isEmpty() ? "-" : TrafficText.printable(cell))
        .toList();
  }

  static String actionIn(JsonNode decision) {
    String action = decision.path("action").asText();
    return decision.path("monitored").asBoolean() && !action.equals("allow")
        ? action + " (monitored)"
        : action;
  }
}
