package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** One array, with a decision on each line. */
final class JsonPrinter implements Printer {
  private final Writer out;
  private boolean hasBegun;

  JsonPrinter(Writer out) {
    this.out = out;
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    for (JsonNode decision : decisions) {
      out.write((hasBegun ? ",\n" : "[\n") + TrafficText.printable(decision.toString()));
      hasBegun = true;
    }
  }

  @Override
  public void finish() throws IOException {
    out.write(hasBegun ? "\n]\n" : "[]\n");
  }
}
