package dev.sluice.pin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.google.common.hash.Hashing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * The one spelling of a JSON value: keys in order, no white space, and one form for each string and
 * number. Hashes of it are stored and put in lock files, so it can never change.
 */
public final class Canonical {
  /** The most that a policy's {@code max_depth} can be. */
  static final int DEEPEST = 1000;

  private static final JsonFactory JSON = new JsonFactory();
  private static final int LONGEST_NUMBER = 100;

  private Canonical() {}

  public static String of(JsonValue value) {
    StringBuilder out = new StringBuilder(value.end() - value.start());
    write(value, out);
    return out.toString();
  }

  /** Reads text that is known to be JSON. */
  public static JsonValue parse(String json) {
    try {
      return JsonReader.read(json.getBytes(UTF_8), DEEPEST);
    } catch (JsonException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** An object's members in canonical order; none for any other value. */
  public static Map<String, JsonValue> members(JsonValue value) {
    Map<String, JsonValue> members = new TreeMap<>();
    if (value.isObject()) {
      value.children().forEach(member -> members.put(requireNonNull(member.key()), member));
    }
    return members;
  }

  static String hashOf(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return hashOf(bytes, 0, bytes.length);
  }

  static String hashOf(byte[] bytes, int from, int to) {
    return Hashing.sha256().hashBytes(bytes, from, to - from).toString();
  }

  private static void write(JsonValue value, StringBuilder out) {
    String comma = "";
    if (value.isObject()) {
      out.append('{');
      for (Map.Entry<String, JsonValue> member : members(value).entrySet()) {
        quote(member.getKey(), out.append(comma));
        write(member.getValue(), out.append(':'));
        comma = ",";
      }
      out.append('}');
    } else if (value.isArray()) {
      out.append('[');
      for (JsonValue element : value.children()) {
        write(element, out.append(comma));
        comma = ",";
      }
      out.append(']');
    } else if (value.isString()) {
      quote(exactText(value), out);
    } else {
      out.append(value.isNumber() ? number(value.raw()) : value.raw());
    }
  }

  // JsonValue reads every lone surrogate as U+FFFD, which would give two texts one hash.
  private static String exactText(JsonValue string) {
    String text = string.text();
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    try (JsonParser parser = JSON.createParser(string.raw())) {
      parser.nextToken();
      return parser.getText();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      int shortForm = point > '\\' ? -1 : "\"\\\b\f\n\r\t".indexOf(point);
      if (shortForm >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(shortForm));
      } else if (point < ' ' || (point >= 0xD800 && point <= 0xDFFF)) {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) point));
      } else {
        out.appendCodePoint(point);
      }
    }
    out.append('"');
  }

  private static String number(String written) {
    if (written.length() > LONGEST_NUMBER) {
      return written;
    }
    try {
      BigDecimal value = new BigDecimal(written).stripTrailingZeros();
      return Math.abs((long) value.scale()) <= 20 ? value.toPlainString() : value.toString();
    } catch (NumberFormatException | ArithmeticException hugeExponent) {
      return written;
    }
  }
}
