package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/** A mapping whose keys the user chooses. */
record ByName<T>(String nameRegex, String expectedName, Type<T> value)
    implements Type<List<ByName.Named<T>>> {
  /** One entry. Its value is null if it is empty or wrong. */
  record Named<T>(String name, @Nullable T value, Place place) {}

  @Override
  public List<Named<T>> read(Node node, Place place) {
    List<Named<T>> entries = new ArrayList<>();
    for (MappingEntry entry : MappingEntry.of(node, place)) {
      if (!Pattern.matches(nameRegex, entry.name())) {
        entry.place().reportExpected(expectedName, "");
      }
      Problems problems = place.origin().problems();
      int known = problems.count();
      T read = value.read(entry.value(), entry.place());
      if (read == null && problems.count() == known) {
        entry.place().reportExpected(value.expected(), "the value is empty");
      }
      entries.add(new Named<>(entry.name(), read, entry.place()));
    }
    return entries;
  }

  @Override
  public JsonNode shown(Node node) {
    return Shown.mapping(node, (name, each) -> value.shown(each));
  }

  @Override
  public String expected() {
    return "a mapping from names";
  }

  @Override
  public ObjectNode schema() {
    ObjectNode schema = Schemas.of("object");
    schema.putObject("propertyNames").put("pattern", "^(" + nameRegex + ")$");
    return schema.set("additionalProperties", value.schema());
  }

  @Override
  public Map<String, Key<?>> keysUnder(String path) {
    return value.keysUnder(path + ".NAME");
  }
}
