package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Reads YAML into a tree with its aliases and merges expanded. Kubernetes reads YAML 1.1 and we
 * read 1.2, so a bare {@code 0644} or {@code yes} is not interpreted, but kept as it was written.
 */
final class YamlTree {
  static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final int MAX_DEPTH = 200;
  private static final int MAX_VALUES = 2_000_000;
  private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
  private static final Pattern TRUE = Pattern.compile("(?i)y|yes|on|true");
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "(?i)y|n|yes|no|on|off|true|false|[-+]?\\.(inf|nan)|[-+.]*+\\d[\\da-fxo_.+-]*+");

  /** A number or a boolean. */
  record Bare(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final String file;
  private int values;

  YamlTree(String file) {
    this.file = file;
  }

  static LoadSettings settingsFor(String text) {
    return LoadSettings.builder()
        .setBufferSize(text.length() + 2)
        .setCodePointLimit(Integer.MAX_VALUE)
        .setMaxAliasesForCollections(Integer.MAX_VALUE) // MAX_VALUES bounds them.
        .build();
  }

  /** For one document that is known to be sound. */
  static JsonNode parse(String text) {
    return new Compose(settingsFor(text))
        .composeString(text)
        .map(new YamlTree("YAML")::read)
        .orElse(NODES.nullNode());
  }

  static JsonNode bare(Object value) {
    return NODES.pojoNode(new Bare(value.toString()));
  }

  static boolean isTrue(JsonNode value) {
    return TRUE.matcher(value.asText()).matches();
  }

  /** Whether some reader would take this for anything but text, unless it is in quotes. */
  static boolean needsQuotes(String text) {
    return NULL.matcher(text).matches() || NOT_TEXT.matcher(text).matches();
  }

  /** Empty for what is absent or null. */
  static String text(JsonNode value) {
    return value.isNull() ? "" : value.asText();
  }

  static int lineOf(Node node) {
    return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
  }

  JsonNode read(Node node) {
    return read(node, 0);
  }

  private JsonNode read(Node node, int depth) {
    if (depth > MAX_DEPTH) {
      throw mistake(node, "nested more than " + MAX_DEPTH + " levels deep");
    }
    if (++values > MAX_VALUES) {
      throw mistake(node, "with its aliases, the file has more than " + MAX_VALUES + " values");
    }
    if (node instanceof MappingNode mapping) {
      return mapping(mapping, depth + 1);
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode items = NODES.arrayNode();
      sequence.getValue().forEach(item -> items.add(read(item, depth + 1)));
      return items;
    }
    ScalarNode scalar = (ScalarNode) node;
    String text = scalar.getValue();
    if (!scalar.isPlain() || !needsQuotes(text)) {
      return NODES.textNode(text);
    }
    return NULL.matcher(text).matches() ? NODES.nullNode() : bare(text);
  }

  private ObjectNode mapping(MappingNode mapping, int depth) {
    ObjectNode entries = NODES.objectNode();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw mistake(mapping, "expected a field's name; if this is a template, render it first");
      }
      if (entries.replace(key.getValue(), read(entry.getValueNode(), depth)) != null) {
        throw mistake(key, "this field is set twice; is a --- missing between two objects?");
      }
    }
    JsonNode merged = entries.remove("<<");
    if (merged != null) {
      for (JsonNode each : merged.isArray() ? merged : List.of(merged)) {
        each.properties().forEach(entry -> entries.putIfAbsent(entry.getKey(), entry.getValue()));
      }
    }
    return entries;
  }

  private IllegalArgumentException mistake(Node node, String what) {
    return new IllegalArgumentException(file + ":" + lineOf(node) + ": " + what);
  }
}
