package dev.sluice.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Payload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The texts of a body, each under its name, as JSON for the filters. A name is scanned too, and is
 * a finding's context and path.
 */
final class Fields {
  private static final int MOST_NAMED = 10_000;
  private static final int LONGEST_NAME = 256;

  private final Map<String, List<String>> byName = new LinkedHashMap<>();

  /** What has no room under a name of its own. */
  private final StringBuilder rest = new StringBuilder();

  private int named;

  void add(String name, String text) {
    if (named == MOST_NAMED || name.length() > LONGEST_NAME) {
      rest.append(name).append('=').append(text).append('\n');
      return;
    }
    // Names that differ only in lone surrogates would be one key in UTF-8.
    String key = new String(name.getBytes(UTF_8), UTF_8);
    List<String> texts = byName.computeIfAbsent(key, unused -> new ArrayList<>(1));
    if (texts.isEmpty() || !texts.get(texts.size() - 1).equals(text)) {
      texts.add(text);
      named++;
    }
  }

  Payload toPayload(Direction direction, int size) {
    if (!rest.isEmpty()) {
      byName.computeIfAbsent("(rest)", unused -> new ArrayList<>(1)).add(rest.toString());
    }
    StringBuilder json = new StringBuilder("{");
    byName.forEach((name, texts) -> write(JsonStrings.quote(name), texts, json));
    return Payload.ofParts(json.append('}').toString(), direction, size);
  }

  private static void write(String key, List<String> texts, StringBuilder json) {
    json.append(json.length() > 1 ? "," : "").append(key).append(':');
    if (texts.size() == 1) {
      json.append(JsonStrings.quote(texts.get(0)));
      return;
    }
    // A string in an array has no key, so each repeats it.
    String before = "[{";
    for (String text : texts) {
      json.append(before).append(key).append(':').append(JsonStrings.quote(text)).append('}');
      before = ",{";
    }
    json.append(']');
  }
}
