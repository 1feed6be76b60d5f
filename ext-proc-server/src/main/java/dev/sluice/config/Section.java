package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.nodes.Node;

/** A mapping with declared keys. The dots in their paths make the mappings inside it. */
final class Section implements Type<Values> {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, Key<?>> keys = new LinkedHashMap<>();

  /** Declares a key. Only static initialisers do. */
  <T> Key<T> add(Key<T> key) {
    keys.put(key.path(), key);
    return key;
  }

  /** The type of a mapping with these keys, made into one value. Null means that it was wrong. */
  <T> Type<T> map(Function<Values, @Nullable T> assemble) {
    Section section = this;
    return new Type<>() {
      @Override
      public @Nullable T read(Node node, Place place) {
        return assemble.apply(section.read(node, place));
      }

      @Override
      public JsonNode shown(Node node) {
        return section.shown(node);
      }

      @Override
      public String expected() {
        return section.expected();
      }

      @Override
      public ObjectNode schema() {
        return section.schema();
      }

      @Override
      public Map<String, Key<?>> keysUnder(String path) {
        return section.keysUnder(path);
      }
    };
  }

  Collection<Key<?>> keys() {
    return Collections.unmodifiableCollection(keys.values());
  }

  @Override
  public Values read(Node node, Place place) {
    Values values = new Values(place);
    readInto(values, node, place);
    return values;
  }

  void readInto(Values values, Node node, Place place) {
    readGroup("", values, node, place);
    for (Key<?> key : keys.values()) {
      if (key.presence() == Key.Presence.REQUIRED && !values.has(key)) {
        values.placeOf(key).reportExpected(key.type().expected(), "this key is required");
      }
    }
  }

  private void readGroup(String prefix, Values values, Node node, Place place) {
    Set<String> names = namesIn(prefix);
    MappingEntry secret = null;
    for (MappingEntry entry : MappingEntry.of(node, place)) {
      Key<?> key = keys.get(prefix + entry.name());
      if (names.contains(entry.name())) {
        if (key == null) {
          readGroup(prefix + entry.name() + ".", values, entry.value(), entry.place());
        } else {
          values.read(key, entry.value(), entry.place());
        }
        secret =
            key != null && key.type() instanceof Scalar<?> type && type.secret() ? entry : null;
      } else if (secret != null
          && secret.place().line() == entry.place().line()
          && YamlDocument.isNull(entry.value())) {
        // What looks like a key is the rest of the secret.
        secret.place().report("inside { }, put a value that holds a comma in quotes");
      } else {
        entry
            .place()
            .report(
                "unknown key; expected one of "
                    + String.join(", ", names)
                    + "; "
                    + suggest(entry.name(), names));
      }
    }
  }

  private String suggest(String name, Set<String> siblings) {
    if (keys.containsKey(name) && name.contains(".")) {
      return "write each part of a dotted path as a mapping of its own";
    }
    String bySpelling = Spelling.suggest(name, siblings);
    String elsewhere =
        keysUnder("").keySet().stream()
            .filter(path -> ("." + path + ".").contains("." + name + "."))
            .map(
                path ->
                    path.substring(0, ("." + path + ".").indexOf("." + name + ".") + name.length()))
            .distinct()
            .collect(Collectors.joining(" or "));
    return elsewhere.isEmpty()
        ? bySpelling
        : bySpelling + " (or check the indentation: there is " + elsewhere + ")";
  }

  private Set<String> namesIn(String prefix) {
    return keys.keySet().stream()
        .filter(path -> path.startsWith(prefix))
        .map(path -> path.substring(prefix.length()).replaceFirst("\\..*", ""))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public JsonNode shown(Node node) {
    return shownGroup("", node);
  }

  private JsonNode shownGroup(String prefix, Node node) {
    return Shown.mapping(
        node,
        (name, value) -> {
          Key<?> key = keys.get(prefix + name);
          return key == null ? shownGroup(prefix + name + ".", value) : key.type().shown(value);
        });
  }

  @Override
  public String expected() {
    return "a mapping";
  }

  @Override
  public ObjectNode schema() {
    return groupSchema("");
  }

  private ObjectNode groupSchema(String prefix) {
    ObjectNode schema = Schemas.blank();
    schema.putArray("type").add("object").add("null");
    schema.put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    for (String name : namesIn(prefix)) {
      Key<?> key = keys.get(prefix + name);
      properties.set(name, key == null ? groupSchema(prefix + name + ".") : keySchema(key));
      if (key != null && key.presence() == Key.Presence.REQUIRED) {
        schema.put("type", "object").withArrayProperty("required").add(name);
      }
    }
    return schema;
  }

  private static ObjectNode keySchema(Key<?> key) {
    ObjectNode schema = Schemas.blank().put("description", key.description());
    if (key.defaultYaml() != null) {
      Object value = new Load(LoadSettings.builder().build()).loadFromString(key.defaultYaml());
      schema.set("default", JSON.valueToTree(value));
    }
    ObjectNode type = key.type().schema();
    if (key.presence() != Key.Presence.OPTIONAL) {
      return schema.setAll(type);
    }
    return schema.setAll(
        Schemas.anyOf(
            type, key.type() instanceof Scalar<?> ? Schemas.defined("empty") : Schemas.of("null")));
  }

  @Override
  public Map<String, Key<?>> keysUnder(String path) {
    Map<String, Key<?>> all = new LinkedHashMap<>();
    for (Key<?> key : keys.values()) {
      String full = path.isEmpty() ? key.path() : path + "." + key.path();
      all.put(full, key);
      all.putAll(key.type().keysUnder(full));
    }
    return all;
  }
}
