package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A list.
 *
 * @param bareItem whether one item may stand for a list of one
 */
record ListOf<T>(Type<T> item, boolean bareItem) implements Type<List<T>> {
  ListOf(Type<T> item) {
    this(item, false);
  }

  @Override
  public @Nullable List<T> read(Node node, Place place) {
    if (YamlDocument.isNull(node)) {
      return null;
    }
    if (bareItem && node instanceof ScalarNode) {
      T only = item.read(node, place);
      return only == null ? null : List.of(only);
    }
    if (!(node instanceof SequenceNode sequence)) {
      place.reportExpected(expected(), "put the items in [ ], or start each with \"- \"");
      return null;
    }
    List<T> items = new ArrayList<>();
    Problems problems = place.origin().problems();
    int index = 0;
    for (Node each : sequence.getValue()) {
      Place itemPlace = place.item(index++).at(each);
      int known = problems.count();
      T value = item.read(each, itemPlace);
      if (value != null) {
        items.add(value);
      } else if (problems.count() == known) {
        itemPlace.reportExpected(item.expected(), "this item is empty");
      }
    }
    return items;
  }

  @Override
  public JsonNode shown(Node node) {
    ArrayNode items = JsonNodeFactory.instance.arrayNode();
    List<Node> written =
        node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
    written.forEach(each -> items.add(item.shown(each)));
    return items;
  }

  @Override
  public String expected() {
    return bareItem
        ? item.expected() + ", or a list of them"
        : "a list, each item " + item.expected();
  }

  @Override
  public ObjectNode schema() {
    ObjectNode list = Schemas.of("array").set("items", item.schema());
    return bareItem ? Schemas.anyOf(list, item.schema()) : list;
  }

  @Override
  public Map<String, Key<?>> keysUnder(String path) {
    return item.keysUnder(path + "[]");
  }
}
