package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/** A kind of value: how it is read, and how the schema and the manual describe it. */
interface Type<T> {
  /** Returns null if the value is empty, or after reporting why it is wrong. */
  @Nullable T read(Node node, Place place);

  /** Words that follow "expected". */
  String expected();

  /** A new JSON Schema, which the caller may change. */
  ObjectNode schema();

  /** A valid value as it was written, without its secrets. A type that does not say shows none. */
  default JsonNode shown(Node node) {
    return Shown.HIDDEN;
  }

  /** Every key inside a value of this type that stands at {@code path}, by its full path. */
  default Map<String, Key<?>> keysUnder(String path) {
    return Map.of();
  }
}
