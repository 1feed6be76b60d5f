package dev.sluice.trail;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import org.jspecify.annotations.Nullable;

/**
 * A decision as it is kept in Redis.
 *
 * @param process tells the Sluice that made it from all others
 * @param leftOut how many of its shelf that Sluice has dropped since the one before
 */
record Shared(Row row, String process, long leftOut) {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  private static final int LONG_TEXT = 4096;

  /** Null for what is not of this form. */
  static @Nullable Shared parse(String text) {
    try {
      JsonNode json = JSON.readTree(text);
      Position position = new Position(json.path("millis").asLong(), json.path("id").asText());
      return new Shared(
          Row.fromJson(position, json.path("decision")),
          json.path("process").asText(),
          json.path("left_out").asLong());
    } catch (IOException | DateTimeException e) {
      return null;
    }
  }

  /** In ASCII. A long one keeps only its first finding. */
  String toText() {
    ObjectNode decision = row.toJson();
    ObjectNode json =
        JSON.createObjectNode()
            .put("millis", row.position().millis())
            .put("id", row.position().id())
            .put("process", process)
            .put("left_out", leftOut)
            .set("decision", decision);
    try {
      String text = JSON.writeValueAsString(json);
      if (text.length() <= LONG_TEXT) {
        return text;
      }
      ArrayNode findings = decision.withArrayProperty("findings");
      while (findings.size() > 1) {
        findings.remove(1);
      }
      return JSON.writeValueAsString(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
