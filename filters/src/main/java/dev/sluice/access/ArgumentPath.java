package dev.sluice.access;

import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way into a call's arguments, such as {@code files[*].name}. An array stands for its items. */
public final class ArgumentPath {
  private static final Pattern STEP =
      Pattern.compile("\\.([^.\\[\\]*\\s\"']+)|\\[\"([^\"]+)\"]|\\[(\\d{1,6}|\\*)]");

  /** A key, or else an index. */
  private record Step(@Nullable String key, int index) {}

  private final List<Step> steps = new ArrayList<>();

  private ArgumentPath() {}

  /** Null if the text is no path. */
  public static @Nullable ArgumentPath parse(String text) {
    boolean rooted = text.startsWith("$.") || text.startsWith("$[");
    String rest = rooted ? text.substring(1) : text.startsWith("[") ? text : "." + text;
    ArgumentPath path = new ArgumentPath();
    Matcher step = STEP.matcher(rest);
    for (int at = 0; at < rest.length(); at = step.end()) {
      if (!step.region(at, rest.length()).lookingAt()) {
        return null;
      }
      String index = step.group(3);
      if (index == null) {
        path.steps.add(new Step(step.group(step.group(1) == null ? 2 : 1), 0));
      } else if (!index.equals("*")) {
        path.steps.add(new Step(null, Integer.parseInt(index)));
      }
    }
    return path.steps.isEmpty() || path.steps.get(0).key() == null ? null : path;
  }

  /**
   * Visits each value at the path, and null for each place where one is missing.
   *
   * @throws AmbiguousException if the arguments have another shape, or a key in another spelling
   */
  void forEach(@Nullable JsonValue arguments, Consumer<@Nullable JsonValue> visitor) {
    walk(arguments, 0, visitor);
  }

  private void walk(@Nullable JsonValue value, int depth, Consumer<@Nullable JsonValue> visitor) {
    Step step = depth < steps.size() ? steps.get(depth) : null;
    String key = step == null ? null : step.key();
    if (value == null || value.isNull()) {
      visitor.accept(null);
    } else if (value.isArray() && depth > 0) {
      if (step != null && key == null) {
        walk(item(value, step.index()), depth + 1, visitor);
      } else if (item(value, 0) == null) {
        visitor.accept(null);
      } else {
        value.children().forEach(item -> walk(item, depth, visitor));
      }
    } else if (step == null) {
      visitor.accept(value);
    } else if (key != null && value.isObject()) {
      walk(Members.get(value, key), depth + 1, visitor);
    } else {
      throw new AmbiguousException("the arguments have another shape");
    }
  }

  private static @Nullable JsonValue item(JsonValue array, int index) {
    int at = 0;
    for (JsonValue item : array.children()) {
      if (at++ == index) {
        return item;
      }
    }
    return null;
  }
}
