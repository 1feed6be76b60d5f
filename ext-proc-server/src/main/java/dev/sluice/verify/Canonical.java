package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The two ways in which JSON is written to be signed and hashed. */
enum Canonical {
  /** Version 1: members in the order given, and text as it is. */
  IN_ORDER,
  /** Version 2: members in the order of their code points, and all text in NFC. */
  SORTED;

  static final Comparator<String> BY_CODE_POINT =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  String of(JsonNode value) throws Invalid {
    StringBuilder out = new StringBuilder(1024);
    write(value, out);
    return out.toString();
  }

  /** The same JSON with the five characters escaped that Go escapes and Python does not. */
  static String escapedAsInGo(String json) {
    StringBuilder out = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c == '<' || c == '>' || c == '&' || c == 0x2028 || c == 0x2029) {
        escape(c, out);
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private void write(JsonNode value, StringBuilder out) throws Invalid {
    if (value.isObject()) {
      writeObject(value, out);
    } else if (value.isArray()) {
      out.append('[');
      for (int i = 0; i < value.size(); i++) {
        write(value.get(i), out.append(i == 0 ? "" : ","));
      }
      out.append(']');
    } else if (value.isTextual()) {
      quote(normal(value.asText()), out);
    } else {
      Invalid.unless(!value.isFloatingPointNumber(), "a number is not an integer");
      out.append(value.asText());
    }
  }

  private void writeObject(JsonNode object, StringBuilder out) throws Invalid {
    Map<String, JsonNode> members =
        this == SORTED ? new TreeMap<>(BY_CODE_POINT) : new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      if (members.put(normal(member.getKey()), member.getValue()) != null) {
        throw new Invalid("two members are named " + Invalid.quoted(member.getKey()) + " in NFC");
      }
    }
    out.append('{');
    String separator = "";
    for (Map.Entry<String, JsonNode> member : members.entrySet()) {
      quote(member.getKey(), out.append(separator));
      write(member.getValue(), out.append(':'));
      separator = ",";
    }
    out.append('}');
  }

  private String normal(String text) {
    return this == SORTED ? Normalizer.normalize(text, Normalizer.Form.NFC) : text;
  }

  private static void quote(String text, StringBuilder out) throws Invalid {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      Invalid.unless(
          point < Character.MIN_SURROGATE || point > Character.MAX_SURROGATE,
          "a text holds half a surrogate pair");
      switch (point) {
        case '"' -> out.append("\\\"");
        case '\\' -> out.append("\\\\");
        case '\b' -> out.append("\\b");
        case '\f' -> out.append("\\f");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (point < ' ') {
            escape((char) point, out);
          } else {
            out.appendCodePoint(point);
          }
        }
      }
    }
    out.append('"');
  }

  private static void escape(char c, StringBuilder out) {
    out.append("\\u").append(HexFormat.of().toHexDigits(c));
  }
}
