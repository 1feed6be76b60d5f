package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The shapes of the documents and the key-purpose table, from {@code formats.yaml}. */
final class Formats {
  static final Predicate<String> HEX = Pattern.compile("[0-9a-f]{64}").asMatchPredicate();

  private static final Predicate<String> SIGNATURE =
      Pattern.compile("ed25519:[0-9a-f]{128}").asMatchPredicate();
  private static final Predicate<String> TIME =
      Pattern.compile(
              "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?(Z|[+-]\\d\\d:\\d\\d)")
          .asMatchPredicate();
  private static final JsonNode DATA = load();
  private static final Map<String, Shape.Fields> SHAPES = new ConcurrentHashMap<>();

  private Formats() {}

  static ObjectNode check(String shape, JsonNode value, String path) throws Invalid {
    return SHAPES.computeIfAbsent(shape, Formats::fields).check(value, path);
  }

  /** The purpose of the key that signs a kind of payload; null for a kind that is not known. */
  static @Nullable String purposeFor(String payloadKind) {
    return DATA.path("purposes").path(payloadKind).textValue();
  }

  /** Comes before the shape, so that a newer document is not refused for its new fields. */
  static void checkVersion(String what, JsonNode version, int oldest, int newest) throws Invalid {
    if (!version.isIntegralNumber() || version.asDouble() < oldest) {
      throw new Invalid("this " + what + " has no valid version");
    }
    if (version.asDouble() > newest) {
      throw new Invalid(
          "%s version %s is newer than this Sluice reads (%s): use a newer verifier"
              .formatted(what, version.asText(), newest));
    }
  }

  private static Shape.Fields fields(String name) {
    Map<String, Shape.Field> fields = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : DATA.path("shapes").required(name).properties()) {
      String type = field.getValue().asText();
      fields.put(
          field.getKey().replace("?", ""),
          new Shape.Field(
              shape(type.replace("!", "")), field.getKey().endsWith("?"), type.endsWith("!")));
    }
    return new Shape.Fields(fields);
  }

  private static Shape shape(String type) {
    String[] parts = type.split(" of ", 2);
    return switch (parts[0]) {
      case "list" -> new Shape.ListOf(shape(parts[1]));
      case "map" -> new Shape.MapOf(shape(parts[1]));
      case "one" -> text(parts[1].replace(" ", " or "), List.of(parts[1].split(" "))::contains);
      case "any" -> new Shape.Scalar("anything", value -> true);
      case "flag" -> new Shape.Scalar("true or false", JsonNode::isBoolean);
      case "text" -> new Shape.Scalar("text", JsonNode::isTextual);
      case "time" -> text("an RFC 3339 time", Formats::isTime);
      case "hex" -> text("64 lowercase hex digits", HEX);
      case "signature" -> text("ed25519: and 128 lowercase hex digits", SIGNATURE);
      case "count" -> new Shape.Scalar("an integer from 0 to 2^64-1", Formats::isCount);
      case "integer" ->
          new Shape.Scalar(
              "a 64-bit integer", value -> value.isIntegralNumber() && value.canConvertToLong());
      default -> fields(type);
    };
  }

  private static Shape text(String expected, Predicate<String> test) {
    return new Shape.Scalar(expected, value -> value.isTextual() && test.test(value.asText()));
  }

  static boolean isCount(JsonNode value) {
    return value.isIntegralNumber()
        && value.bigIntegerValue().signum() >= 0
        && value.bigIntegerValue().bitLength() <= Long.SIZE;
  }

  private static boolean isTime(String text) {
    try {
      return TIME.test(text) && OffsetDateTime.parse(text).getYear() > 0;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private static JsonNode load() {
    try (InputStream in = Formats.class.getResourceAsStream("formats.yaml")) {
      return new ObjectMapper()
          .valueToTree(new Load(LoadSettings.builder().build()).loadFromInputStream(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
