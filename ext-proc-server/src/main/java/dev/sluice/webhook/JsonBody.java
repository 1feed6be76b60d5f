package dev.sluice.webhook;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.util.function.UnaryOperator;

/** Bodies for programs: the generic one, or an operator's document with fields in its strings. */
final class JsonBody {
  private static final int VERSION = 1;
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final JsonNode template;

  private JsonBody(JsonNode template) {
    this.template = template;
  }

  static JsonNode generic(Message message) {
    ObjectNode body = NODES.objectNode().put("version", VERSION);
    Message.ENVELOPE.forEach(name -> body.put(name, message.text(name)));
    if (!message.link().isEmpty()) {
      body.put(Message.LINK, message.link());
    }
    if (message.alert().isTest()) {
      body.put("test", true);
    }
    return body.set("data", withStrings(message.alert().data(), TrafficText::printable));
  }

  /**
   * Throws {@link IllegalArgumentException} with a hint that quotes nothing, as keys may be in it.
   */
  static JsonBody parse(String text) {
    JsonNode template;
    try {
      template =
          JsonMapper.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .build()
              .readTree(text);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new IllegalArgumentException(
          "it is not valid JSON"
              + (at == null
                  ? ""
                  : " at its line " + at.getLineNr() + ", column " + at.getColumnNr())
              + "; a field goes inside a string, as in {\"text\": \"{{summary}}\"}");
    }
    check(template);
    return new JsonBody(template);
  }

  private static void check(JsonNode node) {
    if (node.isTextual()) {
      Template.check(node.asText());
    }
    if (node.propertyStream().anyMatch(member -> member.getKey().contains(Template.OPENING))) {
      throw new IllegalArgumentException("a field goes in a value, not in a key");
    }
    node.forEach(JsonBody::check);
  }

  JsonNode fill(Message message) {
    return withStrings(template, text -> Template.fill(text, message::text));
  }

  private static JsonNode withStrings(JsonNode node, UnaryOperator<String> change) {
    if (node.isObject()) {
      ObjectNode copy = NODES.objectNode();
      node.forEachEntry((name, value) -> copy.set(name, withStrings(value, change)));
      return copy;
    }
    if (node.isArray()) {
      ArrayNode copy = NODES.arrayNode();
      node.forEach(item -> copy.add(withStrings(item, change)));
      return copy;
    }
    return node.isTextual() ? NODES.textNode(change.apply(node.asText())) : node;
  }
}
