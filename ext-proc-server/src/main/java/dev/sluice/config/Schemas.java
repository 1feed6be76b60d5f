package dev.sluice.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Pieces of JSON Schema. */
final class Schemas {
  private Schemas() {}

  static ObjectNode blank() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode of(String type) {
    return blank().put("type", type);
  }

  static ObjectNode matching(String regex) {
    return of("string").put("pattern", "^(" + regex + ")$");
  }

  /** One of the definitions that {@link ConfigSchema} adds. */
  static ObjectNode defined(String name) {
    return blank().put("$ref", "#/$defs/" + name);
  }

  static ObjectNode anyOf(ObjectNode... choices) {
    ObjectNode schema = blank();
    ArrayNode all = schema.putArray("anyOf");
    for (ObjectNode choice : choices) {
      if (choice.get("anyOf") instanceof ArrayNode nested) {
        all.addAll(nested);
      } else {
        all.add(choice);
      }
    }
    return schema;
  }
}
