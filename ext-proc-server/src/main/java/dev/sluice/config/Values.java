package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/** What was stated for the keys of one {@link Section}. */
final class Values {
  /** The value is null if it was wrong. */
  private record Stated(@Nullable Object value, Node written, Place place) {}

  private final Map<String, Stated> byPath = new HashMap<>();
  private final Place place;

  Values(Place place) {
    this.place = place;
  }

  /** Reads a key's value, unless a source that wins has stated it. Empty counts as left out. */
  void read(Key<?> key, Node node, Place where) {
    if (has(key)) {
      return;
    }
    Problems problems = where.origin().problems();
    int known = problems.count();
    Object value = key.type().read(node, where);
    if (value == null && problems.count() == known && key.presence() != Key.Presence.OPTIONAL) {
      where.reportExpected(key.type().expected(), "the value is empty");
    }
    if (value != null || problems.count() > known) {
      byPath.put(key.path(), new Stated(value, node, where));
    }
  }

  /** Whether the key was stated, rightly or not. */
  boolean has(Key<?> key) {
    return byPath.containsKey(key.path());
  }

  @SuppressWarnings("unchecked") // Only the key's own type puts a value under its path.
  <T> @Nullable T stated(Key<T> key) {
    Stated stated = byPath.get(key.path());
    return stated == null ? null : (T) stated.value();
  }

  /** What was written for a key, without its secrets; or null if it was left out. */
  @Nullable JsonNode shown(Key<?> key) {
    Stated stated = byPath.get(key.path());
    return stated == null ? null : key.type().shown(stated.written());
  }

  /** The value of a key that has a default. */
  <T> T get(Key<T> key) {
    T value = stated(key);
    if (value != null) {
      return value;
    }
    return requireNonNull(key.type().read(key.defaultNode(), place));
  }

  /** Where the key was stated, or else where it is missing. */
  Place placeOf(Key<?> key) {
    Stated stated = byPath.get(key.path());
    return stated == null ? place.key(key.path()) : stated.place();
  }
}
