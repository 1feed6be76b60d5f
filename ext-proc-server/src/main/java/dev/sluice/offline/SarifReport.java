package dev.sluice.offline;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.UrlEscapers;
import dev.sluice.block.Cause;
import dev.sluice.scan.Scanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * SARIF 2.1.0, for code scanning tools. Results are streamed, so the rules that they use come last.
 */
final class SarifReport implements Report {
  private final JsonGenerator json;
  private final Map<String, String> reasons = new HashMap<>();
  private final Map<String, String> used = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  SarifReport(JsonGenerator json, Scanner scanner) throws IOException {
    this.json = json.useDefaultPrettyPrinter();
    scanner.rules().forEach(rule -> reasons.put(rule.id(), rule.reason()));
    json.writeStartObject();
    json.writeStringField("version", "2.1.0");
    json.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    json.writeStringField("columnKind", "unicodeCodePoints");
    json.writeArrayFieldStart("results");
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    for (Outcome.Spot spot : outcome.spots()) {
      Cause cause = spot.cause();
      String rule = spot.rules().isEmpty() ? cause.reason().code() : spot.rules().get(0);
      String description =
          used.computeIfAbsent(
              rule, id -> reasons.getOrDefault(id, "The content cannot be inspected"));
      ObjectNode result =
          JsonNodeFactory.instance
              .objectNode()
              .put("ruleId", rule)
              .put("level", outcome.action().equals("warn") ? "warning" : "error");
      result
          .putObject("message")
          .put("text", (spot.rules().isEmpty() ? cause.explanation() : description) + ".");
      ObjectNode location = result.putArray("locations").addObject().putObject("physicalLocation");
      location.putObject("artifactLocation").put("uri", uri(outcome.source()));
      location.putObject("region").put("startLine", spot.line()).put("startColumn", spot.column());
      result
          .putObject("properties")
          .put("action", outcome.action())
          .put("reason", cause.reason().code())
          .put("exemption", spot.exemption())
          .putPOJO("rules", spot.rules());
      json.writeTree(result);
    }
  }

  @Override
  public void problem(String message) {
    problems.add(message);
  }

  @Override
  public void finish() throws IOException {
    json.writeEndArray();
    ObjectNode driver = JsonNodeFactory.instance.objectNode().put("name", "Sluice");
    ArrayNode rules = driver.putArray("rules");
    used.forEach(
        (id, reason) ->
            rules.addObject().put("id", id).putObject("shortDescription").put("text", reason));
    json.writeObjectField("tool", Map.of("driver", driver));
    ObjectNode invocation =
        JsonNodeFactory.instance.objectNode().put("executionSuccessful", problems.isEmpty());
    ArrayNode notifications = invocation.putArray("toolExecutionNotifications");
    problems.forEach(
        problem ->
            notifications
                .addObject()
                .put("level", "error")
                .putObject("message")
                .put("text", problem));
    json.writeObjectField("invocations", List.of(invocation));
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  // A colon in the first segment would read as a scheme.
  private static String uri(String source) {
    String escaped =
        Stream.of(source.split("/", -1))
            .map(UrlEscapers.urlPathSegmentEscaper()::escape)
            .collect(Collectors.joining("/"))
            .replace(":", "%3A");
    return source.startsWith("/") ? "file://" + escaped : escaped;
  }
}
