package dev.sluice.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * Something that an operator is told. It is filled in once, and then only read, by any thread.
 *
 * @param summary a sentence of Sluice's own, so never text from traffic
 * @param data the event's fields that have a value. They hold no secret, but any character.
 */
record Alert(Event event, Instant time, String summary, ObjectNode data, boolean isTest) {
  Alert(Event event, Instant time, String summary) {
    this(
        event,
        time.truncatedTo(ChronoUnit.MILLIS),
        summary,
        JsonNodeFactory.instance.objectNode(),
        false);
  }

  Alert with(String field, String value) {
    if (!value.isEmpty()) {
      data.put(field, value);
    }
    return this;
  }

  Alert with(String field, List<String> values) {
    values.stream()
        .filter(value -> !value.isEmpty())
        .distinct()
        .forEach(value -> data.withArrayProperty(field).add(value));
    return this;
  }

  Alert asTest() {
    return new Alert(event, time, "Test: " + summary, data, true);
  }

  /** None for a field that this alert lacks. */
  List<String> values(String field) {
    JsonNode node = data.path(field);
    List<String> values = new ArrayList<>(1);
    if (node.isValueNode()) {
      values.add(node.asText());
    } else if (node.isObject()) {
      node.properties().forEach(each -> values.add(each.getKey() + " " + each.getValue()));
    } else {
      node.forEach(item -> values.add(item.asText()));
    }
    return values;
  }
}
