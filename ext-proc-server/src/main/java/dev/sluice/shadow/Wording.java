package dev.sluice.shadow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How two definitions differ.
 *
 * @param texts the titles and descriptions that differ; one that is missing is empty
 * @param isAll whether nothing else differs
 */
record Wording(List<Wording.Pair> texts, boolean isAll) {
  record Pair(String before, String after) {}

  private static final Set<String> PROSE = Set.of("description", "title");

  /** Under these, a key called "description" is data. */
  private static final Set<String> DATA = Set.of("const", "default", "enum", "examples", "_meta");

  static Wording between(JsonValue before, JsonValue after) {
    List<Pair> texts = new ArrayList<>();
    boolean isAll = compare(before, after, texts);
    return new Wording(texts, isAll);
  }

  private static boolean compare(
      @Nullable JsonValue before, @Nullable JsonValue after, List<Pair> texts) {
    JsonValue either = requireNonNull(after == null ? before : after);
    String key = requireNonNullElse(either.key(), "");
    boolean both = before != null && after != null;
    if (before != null && after != null && before.raw().equals(after.raw())) {
      return true;
    }
    if (PROSE.contains(key) && either.isString()) {
      texts.add(new Pair(textOf(before), textOf(after)));
      return before != null && after != null && before.isString();
    }
    if (DATA.contains(key) || !(either.isObject() || either.isArray())) {
      return false;
    }
    Map<String, JsonValue> old = parts(before);
    Map<String, JsonValue> now = parts(after);
    Set<String> names = new TreeSet<>(old.keySet());
    names.addAll(now.keySet());
    boolean isAll = both && !old.isEmpty() && requireNonNull(before).isArray() == either.isArray();
    for (String name : names) {
      isAll &= compare(old.get(name), now.get(name), texts);
    }
    return isAll;
  }

  private static Map<String, JsonValue> parts(@Nullable JsonValue value) {
    Map<String, JsonValue> parts = new HashMap<>();
    if (value != null) {
      for (JsonValue part : value.children()) {
        parts.put(requireNonNullElse(part.key(), Integer.toString(parts.size())), part);
      }
    }
    return parts;
  }

  private static String textOf(@Nullable JsonValue value) {
    return value != null && value.isString() ? value.text() : "";
  }
}
