package dev.sluice.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.view.Appearance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The admin API's answers about pins, for a terminal. */
final class PinReport {
  private PinReport() {}

  static String json(JsonNode answer) throws IOException {
    return new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(answer);
  }

  static String table(JsonNode pins) {
    TextTable table = new TextTable("SERVER", "TOOL", "STATE", "FIRST SEEN");
    for (JsonNode pin : pins) {
      table.row(
          text(pin, "server"),
          text(pin, "tool"),
          text(pin, "state") + (pin.path("saved").asBoolean() ? "" : " (not saved)"),
          text(pin.at("/definitions/0"), "first_seen"));
    }
    return table.toString();
  }

  static String diffs(JsonNode diffs) {
    List<String> blocks = new ArrayList<>();
    diffs.forEach(diff -> blocks.add(diff(diff)));
    return blocks.isEmpty() ? "Nothing waits for approval." : String.join("\n\n", blocks);
  }

  private static String diff(JsonNode diff) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s%s%s"
            .formatted(
                name(diff),
                text(diff, "standing").replace("first_sight", "new"),
                diff.has("drift") ? " (" + text(diff, "drift") + ")" : "",
                diff.has("first_seen") ? ", first seen " + text(diff, "first_seen") : ""));
    JsonNode shadows = diff.path("shadows");
    if (shadows.isObject()) {
      lines.add("Its " + text(shadows, "by") + " is like that of " + name(shadows) + ".");
    }
    switch (text(diff, "text")) {
      case "redacted" -> lines.add("It holds secrets, which are not shown.");
      case "not_kept" -> lines.add("Its text was not kept: read it at the server.");
      default -> {}
    }
    for (JsonNode difference : diff.path("differences")) {
      if (difference.hasNonNull("before")) {
        lines.add("- " + text(difference, "path") + ": " + text(difference, "before"));
      }
      if (difference.hasNonNull("after")) {
        lines.add("+ " + text(difference, "path") + ": " + text(difference, "after"));
      }
    }
    lines.add("hash " + text(diff, "hash"));
    return String.join("\n", lines);
  }

  static String name(JsonNode pin) {
    return text(pin, "tool") + " on " + text(pin, "server");
  }

  private static String text(JsonNode json, String field) {
    return Appearance.revealed(json.path(field).asText());
  }
}
