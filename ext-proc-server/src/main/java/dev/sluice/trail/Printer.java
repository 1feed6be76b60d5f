package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Writes decisions, in the route's JSON, as they come. Text from traffic stays text. */
public interface Printer {
  /** The forms of output. */
  enum Format {
    TABLE,
    JSON,
    JSONL,
    CSV,
    SARIF
  }

  /** SARIF places its results in the configuration file. */
  static Printer of(Format format, Writer out, Path configuration) throws IOException {
    return switch (format) {
      case TABLE -> new TablePrinter(out);
      case JSON -> new JsonPrinter(out);
      case JSONL ->
          decisions -> {
            for (JsonNode decision : decisions) {
              out.write(TrafficText.printable(decision.toString()) + "\n");
            }
          };
      case CSV -> new CsvPrinter(out);
      case SARIF -> new SarifPrinter(out, configuration);
    };
  }

  /** Every field of each decision, for a person. */
  static Printer inFull(Writer out) {
    return new FullPrinter(out);
  }

  void print(List<JsonNode> decisions) throws IOException;

  /** Hears what a person is told about the listing. */
  default void remark(String text) {}

  default void finish() throws IOException {}
}
