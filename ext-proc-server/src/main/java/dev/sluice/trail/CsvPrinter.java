package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** RFC 4180, with a line for each decision. The last columns are those of its first finding. */
final class CsvPrinter implements Printer {
  private static final List<String> OF_DECISION =
      List.of(
          "time",
          "receipt",
          "action",
          "monitored",
          "reason",
          "agent",
          "identity_source",
          "client_address",
          "route",
          "policy",
          "server",
          "direction",
          "method",
          "tool",
          "request_id",
          "replica");
  private static final List<String> OF_FINDING = List.of("detail", "rule", "path", "rules");

  /**
   * Where a spreadsheet would begin a formula; also after a semicolon, at which some locales split
   * a line whatever its quotes. The signs have full-width forms.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)(?=[\\p{Z}\"]*+[-=+@\\x{FF0D}\\x{FF1D}\\x{FF0B}\\x{FF20}])");

  private final Writer out;

  CsvPrinter(Writer out) throws IOException {
    this.out = out;
    out.write(String.join(",", OF_DECISION) + "," + String.join(",", OF_FINDING) + "\r\n");
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    for (JsonNode decision : decisions) {
      JsonNode finding = decision.path("findings").path(0);
      List<String> cells = new ArrayList<>();
      for (String name : OF_DECISION) {
        cells.add(
            cell(
                name.equals("tool") && !decision.has(name)
                    ? finding.path(name)
                    : decision.path(name)));
      }
      OF_FINDING.forEach(name -> cells.add(cell(finding.path(name))));
      out.write(String.join(",", cells) + "\r\n");
    }
  }

  private static String cell(JsonNode value) {
    String text = value.isArray() ? String.join(" ", Row.texts(value)) : value.asText();
    String inert = FORMULA.matcher(TrafficText.printable(text)).replaceAll("$1'");
    return inert.isEmpty() ? "" : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
