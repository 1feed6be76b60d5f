package dev.sluice.pinadmin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.pin.Canonical;
import dev.sluice.view.Appearance;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The places where two canonical definitions differ, each value as JSON with nothing hidden. */
final class Differences {
  /** Past this a value is shown whole, so that a diff cannot be far larger than its texts. */
  private static final int LONGEST_PATH = 200;

  private final ArrayNode found = JsonNodeFactory.instance.arrayNode();

  private Differences() {}

  static ArrayNode between(String before, String after) {
    Differences differences = new Differences();
    differences.compare("$", Canonical.parse(before), Canonical.parse(after));
    return differences.found;
  }

  private void compare(String path, @Nullable JsonValue before, @Nullable JsonValue after) {
    if (before != null && after != null) {
      if (before.raw().equals(after.raw())) {
        return;
      }
      if (before.isObject() && after.isObject() && path.length() <= LONGEST_PATH) {
        Map<String, JsonValue> old = Canonical.members(before);
        Map<String, JsonValue> now = Canonical.members(after);
        Set<String> keys = new TreeSet<>(old.keySet());
        keys.addAll(now.keySet());
        keys.forEach(key -> compare(path + step(key), old.get(key), now.get(key)));
        return;
      }
    }
    found.addObject().put("path", path).put("before", shown(before)).put("after", shown(after));
  }

  private static String step(String key) {
    return key.matches("[A-Za-z0-9_$-]+")
        ? "." + key
        : Appearance.revealed("[" + JsonStrings.quote(key) + "]");
  }

  private static @Nullable String shown(@Nullable JsonValue value) {
    return value == null ? null : Appearance.revealed(value.raw());
  }
}
