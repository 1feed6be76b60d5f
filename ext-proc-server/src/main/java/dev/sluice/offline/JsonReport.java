package dev.sluice.offline;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.telemetry.CauseFields;
import java.io.IOException;

/** One JSON array, with an entry for each file or text, and its findings. */
final class JsonReport implements Report {
  private final JsonGenerator json;

  JsonReport(JsonGenerator json) throws IOException {
    this.json = json.useDefaultPrettyPrinter();
    json.writeStartArray();
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    json.writeStartObject();
    JsonLinesReport.writeSummary(json, outcome);
    json.writeArrayFieldStart("findings");
    for (Outcome.Spot spot : outcome.spots()) {
      json.writeStartObject();
      CauseFields.write(json, spot.policy(), spot.cause());
      json.writeNumberField("line", spot.line());
      json.writeNumberField("column", spot.column());
      json.writeStringField("exemption", spot.exemption());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeEndArray();
    json.writeRaw('\n');
    json.flush();
  }
}
