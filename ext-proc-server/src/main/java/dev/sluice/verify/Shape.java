package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What a JSON value must look like. {@link Formats} builds these from data. */
interface Shape {
  /** Returns the value as version 1 signs it: in wire order, less its empty optional fields. */
  JsonNode check(JsonNode value, String path) throws Invalid;

  record Field(Shape shape, boolean isOptional, boolean mustBeFilled) {}

  record Scalar(String expected, Predicate<JsonNode> test) implements Shape {
    @Override
    public JsonNode check(JsonNode value, String path) throws Invalid {
      if (!test.test(value)) {
        throw new Invalid(path + " must be " + expected);
      }
      return value;
    }
  }

  record ListOf(Shape item) implements Shape {
    @Override
    public JsonNode check(JsonNode value, String path) throws Invalid {
      if (value.isNull()) {
        return value;
      }
      Invalid.unless(value.isArray(), path + " must be a list");
      ArrayNode items = JsonNodeFactory.instance.arrayNode();
      for (JsonNode each : value) {
        items.add(item.check(each, path + "[" + items.size() + "]"));
      }
      return items;
    }
  }

  record MapOf(Shape item) implements Shape {
    @Override
    public JsonNode check(JsonNode value, String path) throws Invalid {
      Invalid.unless(value.isObject(), path + " must be an object");
      Map<String, JsonNode> sorted = new TreeMap<>(Canonical.BY_CODE_POINT);
      for (Map.Entry<String, JsonNode> each : value.properties()) {
        sorted.put(each.getKey(), item.check(each.getValue(), "each value of " + path));
      }
      return new ObjectNode(JsonNodeFactory.instance, sorted);
    }
  }

  record Fields(Map<String, Field> fields) implements Shape {
    @Override
    public ObjectNode check(JsonNode value, String path) throws Invalid {
      Invalid.unless(value.isObject(), path + " must be an object");
      String prefix = path.isEmpty() ? "" : path + ".";
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        if (!fields.containsKey(member.getKey())) {
          throw new Invalid("unknown field " + Invalid.quoted(prefix + member.getKey()));
        }
      }
      ObjectNode ordered = JsonNodeFactory.instance.objectNode();
      for (Map.Entry<String, Field> each : fields.entrySet()) {
        Field field = each.getValue();
        JsonNode given = value.path(each.getKey());
        if (field.isOptional() && (given.isMissingNode() || given.isNull())) {
          continue;
        }
        String name = prefix + each.getKey();
        if (given.isMissingNode()) {
          throw new Invalid(name + " is missing");
        }
        JsonNode checked = field.shape().check(given, name);
        boolean isEmpty = !(field.shape() instanceof Fields) && isEmpty(checked);
        if (isEmpty && field.mustBeFilled()) {
          throw new Invalid(name + " is empty");
        }
        if (!isEmpty || !field.isOptional()) {
          ordered.set(each.getKey(), checked);
        }
      }
      return ordered;
    }

    private static boolean isEmpty(JsonNode value) {
      return switch (value.getNodeType()) {
        case STRING -> value.asText().isEmpty();
        case NUMBER -> value.asDouble() == 0;
        case BOOLEAN -> !value.asBoolean();
        default -> value.isEmpty();
      };
    }
  }
}
