package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Strings;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A line for each field of a decision, and then for each field of each cause. */
final class FullPrinter implements Printer {
  private static final int LABEL_WIDTH = 17;
  private static final Set<String> SHOWN_OTHERWISE = Set.of("monitored", "reason", "findings");

  private final Writer out;

  FullPrinter(Writer out) {
    this.out = out;
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    for (JsonNode decision : decisions) {
      for (Map.Entry<String, JsonNode> field : decision.properties()) {
        if (field.getKey().equals("action")) {
          line("action", TablePrinter.actionIn(decision));
        } else if (!SHOWN_OTHERWISE.contains(field.getKey())) {
          line(field.getKey(), field.getValue().asText());
        }
      }
      for (JsonNode finding : decision.path("findings")) {
        out.write("\n");
        for (Map.Entry<String, JsonNode> field : finding.properties()) {
          JsonNode value = field.getValue();
          line(
              field.getKey(),
              value.isArray() ? String.join(", ", Row.texts(value)) : value.asText());
        }
      }
    }
  }

  private void line(String label, String value) throws IOException {
    out.write(TrafficText.printable(Strings.padEnd(label, LABEL_WIDTH, ' ') + value) + "\n");
  }
}
