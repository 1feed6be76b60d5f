package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Strings;
import dev.sluice.audit.Entry;
import dev.sluice.remedy.Remedy;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A line for each field of a decision, and then for each cause and its remedy. */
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
      Entry entry = Row.entryIn(decision);
      for (int i = 0; i < entry.findings().size(); i++) {
        JsonNode finding = decision.path("findings").path(i);
        out.write("\n");
        for (Map.Entry<String, JsonNode> field : finding.properties()) {
          JsonNode value = field.getValue();
          line(
              field.getKey(),
              value.isArray() ? String.join(", ", Row.texts(value)) : value.asText());
        }
        print(Remedy.of(entry, entry.findings().get(i)));
      }
    }
  }

  private void print(Remedy remedy) throws IOException {
    line("if harmless", remedy.advice());
    if (!remedy.key().isEmpty()) {
      line("key", remedy.key());
    }
    if (!remedy.exemption().isEmpty()) {
      line("exemption", remedy.exemption());
    }
  }

  private void line(String label, String value) throws IOException {
    out.write(TrafficText.printable(Strings.padEnd(label, LABEL_WIDTH, ' ') + value) + "\n");
  }
}
