package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** One item, or a list of at least one. */
record SomeOf<T>(Type<T> item) implements Type<List<T>> {
  @Override
  public @Nullable List<T> read(Node node, Place place) {
    if (node instanceof SequenceNode sequence && sequence.getValue().isEmpty()) {
      place.reportExpected(expected(), "the list is empty");
      return null;
    }
    return new ListOf<>(item, item instanceof Scalar<?>).read(node, place);
  }

  @Override
  public JsonNode shown(Node node) {
    return new ListOf<>(item).shown(node);
  }

  @Override
  public String expected() {
    return new ListOf<>(item, item instanceof Scalar<?>).expected();
  }

  @Override
  public ObjectNode schema() {
    ObjectNode list = Schemas.of("array").put("minItems", 1).set("items", item.schema());
    return item instanceof Scalar<?> ? Schemas.anyOf(list, item.schema()) : list;
  }

  @Override
  public Map<String, Key<?>> keysUnder(String path) {
    return item.keysUnder(path + "[]");
  }
}
