package dev.sluice.offline;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;

/** One line of {@code {id, action, reason, rules}} for each line that was read. */
final class JsonLinesReport implements Report {
  private final JsonGenerator json;

  JsonLinesReport(JsonGenerator json) {
    this.json = json.setRootValueSeparator(null);
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    json.writeStartObject();
    writeSummary(json, outcome);
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  static void writeSummary(JsonGenerator json, Outcome outcome) throws IOException {
    json.writeFieldName("id");
    json.writeRawValue(TrafficText.printable(outcome.id()));
    json.writeStringField("action", outcome.action());
    json.writeStringField("reason", outcome.reason());
    json.writeObjectField("rules", outcome.rules());
  }

  @Override
  public void finish() {}
}
