package dev.sluice.trail;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * SARIF 2.1.0, with a result for each decision. Results are streamed, so the rules that they use
 * come last. Traffic has no file and line, so a result's location is a logical one.
 */
final class SarifPrinter implements Printer {
  private static final JsonFactory JSON =
      new ObjectMapper()
          .getFactory()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature())
          .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);

  private final JsonGenerator json;
  private final Set<String> rules = new LinkedHashSet<>();
  private final List<String> remarks = new ArrayList<>();

  SarifPrinter(Writer out) throws IOException {
    json = JSON.createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeStringField("version", "2.1.0");
    json.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    json.writeArrayFieldStart("results");
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    for (JsonNode decision : decisions) {
      json.writeTree(result(decision));
    }
  }

  private ObjectNode result(JsonNode decision) {
    String action = decision.path("action").asText();
    String rule = decision.path("reason").asText(action);
    rules.add(rule);
    ObjectNode result =
        JsonNodeFactory.instance
            .objectNode()
            .put("ruleId", rule)
            .put("kind", action.equals("allow") ? "pass" : "fail")
            .put(
                "level",
                switch (action) {
                  case "allow" -> "none";
                  case "block" -> "error";
                  default -> "warning";
                });
    String detail = decision.at("/findings/0/detail").asText("nothing was found");
    result
        .putObject("message")
        .put("text", plain(TablePrinter.actionIn(decision) + ": " + detail + "."));
    result
        .putArray("locations")
        .addObject()
        .putArray("logicalLocations")
        .addObject()
        .put(
            "fullyQualifiedName",
            TrafficText.printable(
                Stream.of("route", "method", "tool")
                    .filter(decision::has)
                    .map(name -> decision.path(name).asText())
                    .collect(Collectors.joining("/"))));
    return result.set("properties", decision);
  }

  /** In a message, brackets would make a link and braces a placeholder. */
  private static String plain(String text) {
    return TrafficText.printable(text)
        .replaceAll("[\\[\\]\\\\]", "\\\\$0")
        .replaceAll("[{}]", "$0$0");
  }

  @Override
  public void remark(String text) {
    remarks.add(text);
  }

  @Override
  public void finish() throws IOException {
    json.writeEndArray();
    ObjectNode driver = JsonNodeFactory.instance.objectNode().put("name", "Sluice");
    ArrayNode described = driver.putArray("rules");
    rules.forEach(rule -> described.addObject().put("id", rule));
    json.writeObjectField("tool", Map.of("driver", driver));
    ObjectNode invocation = JsonNodeFactory.instance.objectNode().put("executionSuccessful", true);
    ArrayNode notifications = invocation.putArray("toolExecutionNotifications");
    remarks.forEach(
        text ->
            notifications
                .addObject()
                .put("level", "note")
                .putObject("message")
                .put("text", plain(text)));
    json.writeObjectField("invocations", List.of(invocation));
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }
}
