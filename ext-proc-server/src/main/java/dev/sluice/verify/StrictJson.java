package dev.sluice.verify;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Reads JSON that can mean only one thing: one object, with no member twice. */
final class StrictJson {
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              // Its table of names would outlive a document, and grow with a hostile file.
              .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
              .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(128).build())
              .build());

  private StrictJson() {}

  static ObjectNode object(String text) throws Invalid {
    String start = text.stripLeading();
    Invalid.unless(
        !start.startsWith("["), "a JSON array: jq -c '.[]' gives its objects, one a line");
    Invalid.unless(start.startsWith("{"), "not a JSON object");
    try (JsonParser parser = MAPPER.createParser(text)) {
      ObjectNode object = MAPPER.readTree(parser);
      String rest = text.substring((int) parser.currentLocation().getCharOffset());
      Invalid.unless(
          rest.chars().allMatch(StrictJson::isSpace), "other text follows the JSON object");
      return object;
    } catch (StreamConstraintsException e) {
      throw new Invalid("JSON that nests too deep, or has too long a number or name");
    } catch (JsonProcessingException e) {
      String cause = e.getOriginalMessage();
      throw new Invalid(
          cause.contains("end-of-input")
              ? "the JSON breaks off: the line is torn or damaged"
              : "bad JSON: " + TrafficText.shorten(cause.replaceFirst(": enable `.*", ""), 120));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value of a member as it is spelled, less white space. The object must have parsed. */
  static String spelling(String object, String member) {
    try (JsonParser parser = MAPPER.createParser(object)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean isWanted = member.equals(parser.currentName());
        parser.nextToken();
        int start = (int) parser.currentTokenLocation().getCharOffset();
        parser.skipChildren().finishToken();
        if (isWanted) {
          return compact(object.substring(start, (int) parser.currentLocation().getCharOffset()));
        }
      }
      throw new IllegalArgumentException("no member " + member);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String compact(String json) {
    StringBuilder out = new StringBuilder(json.length());
    Strings strings = new Strings();
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (strings.holds(c) || !isSpace(c)) {
        out.append(c);
      }
    }
    return out.toString();
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }
}
