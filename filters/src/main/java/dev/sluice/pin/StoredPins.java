package dev.sluice.pin;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.json.JsonValue;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The form of a pin in the table {@code pins.v1}. Another form needs another table. */
final class StoredPins {
  static final String TABLE = "pins.v1";

  private static final JsonFactory JSON = new JsonFactory();

  private StoredPins() {}

  static String write(Pin pin) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("server", pin.server());
      json.writeStringField("name", pin.name());
      json.writeStringField("lock", pin.lock());
      json.writeArrayFieldStart("versions");
      for (Version version : pin.versions()) {
        write(version, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Version version, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("hash", version.hash());
    json.writeStringField("spelling", version.spelling());
    json.writeStringField("standing", version.standing().name());
    json.writeStringField("seen", version.seen().toString());
    json.writeStringField("definition", version.definition());
    Review review = version.review();
    if (review != null) {
      json.writeStringField("drift", review.drift().name());
      Review.Shadow shadow = review.shadow();
      if (shadow != null) {
        json.writeStringField("likeness", shadow.likeness().name());
        json.writeStringField("like_server", shadow.server());
        json.writeStringField("like_tool", shadow.tool());
      }
    }
    json.writeEndObject();
  }

  /** Null if the text is not a pin. */
  static @Nullable Pin read(String text) {
    try {
      JsonValue json = Canonical.parse(text);
      JsonValue stored = json.get("versions");
      if (stored == null || !stored.isArray()) {
        return null;
      }
      List<Version> versions = new ArrayList<>();
      stored.children().forEach(version -> versions.add(version(version)));
      return new Pin(
          field(json, "server"), field(json, "name"), field(json, "lock"), List.copyOf(versions));
    } catch (IllegalArgumentException | DateTimeException e) {
      return null;
    }
  }

  private static Version version(JsonValue json) {
    String drift = json.getString("drift");
    String likeness = json.getString("likeness");
    Review.Shadow shadow =
        likeness == null
            ? null
            : new Review.Shadow(
                Review.Likeness.valueOf(likeness),
                field(json, "like_server"),
                field(json, "like_tool"));
    return new Version(
        field(json, "hash"),
        field(json, "spelling"),
        Version.Standing.valueOf(field(json, "standing")),
        Instant.parse(field(json, "seen")),
        json.getString("definition"),
        drift == null ? null : new Review(Review.Drift.valueOf(drift), shadow));
  }

  private static String field(JsonValue json, String name) {
    String value = json.getString(name);
    if (value == null) {
      throw new IllegalArgumentException(name + " is missing");
    }
    return value;
  }
}
