package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.scan.Category;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import java.util.EnumSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * Makes values of the file fit for an operator to see. It starts from what was written and not from
 * what was read, so the content of a variable never comes near.
 */
final class Shown {
  static final TextNode HIDDEN = TextNode.valueOf("[REDACTED]");

  private static final Pattern FALLBACK = Pattern.compile("(?<!\\$)(\\$\\{\\w+:-)[^}]+}");
  private static final Pattern QUERY = Pattern.compile("(?is)^(https?://[^?]*\\?).+");
  private static final Pattern LOGIN = Pattern.compile("(?i)^(https?://)[^/?#]*@");

  private Shown() {}

  /** A variable's fallback stands for its content, and a URL's query may hold a token. */
  static JsonNode text(String written) {
    String bare = FALLBACK.matcher(written.strip()).replaceAll("$1...}");
    String url = LOGIN.matcher(bare).replaceFirst("$1" + HIDDEN.asText() + "@");
    return TextNode.valueOf(QUERY.matcher(url).replaceFirst("$1" + HIDDEN.asText()));
  }

  static JsonNode mapping(Node node, BiFunction<String, Node, JsonNode> show) {
    ObjectNode shown = JsonNodeFactory.instance.objectNode();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        if (entry.getKeyNode() instanceof ScalarNode name
            && !YamlDocument.isNull(entry.getValueNode())) {
          shown.set(name.getValue(), show.apply(name.getValue(), entry.getValueNode()));
        }
      }
    }
    return shown;
  }

  /** Hides each text that holds a credential or a canary, as a rule about one may. */
  static JsonNode screened(JsonNode value, Scanner scanner) {
    if (value.isArray()) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode();
      value.forEach(item -> items.add(screened(item, scanner)));
      return items;
    }
    if (value.isObject()) {
      ObjectNode fields = JsonNodeFactory.instance.objectNode();
      value
          .properties()
          .forEach(field -> fields.set(field.getKey(), screened(field.getValue(), scanner)));
      return fields;
    }
    Scan<Plain> scan = scanner.begin(EnumSet.of(Category.SECRETS));
    scan.read(Plain.of(value.asText()));
    return scan.findings().isEmpty() ? value : HIDDEN;
  }
}
