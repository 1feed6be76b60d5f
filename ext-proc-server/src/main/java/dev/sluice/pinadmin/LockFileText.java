package dev.sluice.pinadmin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.pin.Canonical;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;

/** Writes a lock file for review: a value to a line, and in ASCII, so that nothing is invisible. */
public final class LockFileText {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final StringWriter text = new StringWriter();
  private final ArrayNode leftOut = JsonNodeFactory.instance.arrayNode();

  private LockFileText() {}

  /** The file's text, and the tools that cannot be in it because their names were not kept. */
  public static ObjectNode of(Collection<Pin> pins) {
    LockFileText file = new LockFileText();
    try (JsonGenerator json = JSON.createGenerator(file.text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withArrayIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeNumberField("version", 1);
      json.writeArrayFieldStart("tools");
      for (Pin pin : pins) {
        for (Version version : pin.pinned()) {
          file.write(pin, version, json);
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.leftOut
        .objectNode()
        .put("lock_file", file.text.toString())
        .set("left_out", file.leftOut);
  }

  private void write(Pin pin, Version version, JsonGenerator json) throws IOException {
    String definition = version.definition();
    String name =
        definition == null
            ? pin.name()
            : requireNonNullElse(Canonical.parse(definition).getString("name"), "");
    if (!version.isNamed(name)) {
      leftOut.add(PinViews.named(pin));
      return;
    }
    json.writeStartObject();
    json.writeStringField("server", pin.server());
    json.writeStringField("name", name);
    json.writeStringField("hash", version.hash());
    if (definition != null) {
      json.writeFieldName(version.isWhole() ? "definition" : "redacted_definition");
      copy(definition, json);
    }
    json.writeEndObject();
  }

  private static void copy(String definition, JsonGenerator json) throws IOException {
    try (JsonParser parser = JSON.createParser(definition)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isNumeric()) {
          // As it is written, since a double would have another hash.
          json.writeNumber(parser.getText());
        } else {
          json.copyCurrentEvent(parser);
        }
      }
    }
  }
}
