package dev.sluice.telemetry;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.List;

/** Writes a cause as the fields of a JSON object, for an operator. Empty ones are left out. */
public final class CauseFields {
  private CauseFields() {}

  public static void write(JsonGenerator json, Policy policy, Cause cause) throws IOException {
    write(json, "reason", cause.reason().code());
    write(json, "detail", cause.explanation());
    write(json, "rule", cause.rule());
    write(json, "tool", TrafficText.masked(policy, requireNonNullElse(cause.tool(), "")));
    Evidence evidence = cause.evidence();
    if (evidence != null) {
      write(json, "path", TrafficText.masked(policy, evidence.path()));
      write(json, "rules", evidence.rules());
      json.writeNumberField("score", evidence.score());
      write(json, "via", evidence.via());
    }
  }

  static void write(JsonGenerator json, String name, String value) throws IOException {
    if (!value.isEmpty()) {
      json.writeStringField(name, value);
    }
  }

  private static void write(JsonGenerator json, String name, List<String> values)
      throws IOException {
    if (!values.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
  }
}
