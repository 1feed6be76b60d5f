package dev.sluice.sarif;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.UrlEscapers;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of SARIF 2.1.0. Results are streamed, so the rules that they use come last. */
public final class SarifLog {
  private final JsonGenerator json;
  private final ObjectNode driver = JsonNodeFactory.instance.objectNode().put("name", "Sluice");
  private final ArrayNode rules = driver.putArray("rules");
  private final ArrayNode notifications = JsonNodeFactory.instance.arrayNode();
  private boolean isSuccessful = true;

  public SarifLog(JsonGenerator json) throws IOException {
    this.json = json.useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeStringField("version", "2.1.0");
    json.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    json.writeStringField("columnKind", "unicodeCodePoints");
    json.writeArrayFieldStart("results");
  }

  /** Puts a location at a line of a file, and returns its region. */
  public static ObjectNode place(ObjectNode location, String file, long line) {
    ObjectNode physical = location.putObject("physicalLocation");
    physical.putObject("artifactLocation").put("uri", uri(file));
    return physical.putObject("region").put("startLine", line);
  }

  // A colon in the first segment would read as a scheme.
  private static String uri(String file) {
    String escaped =
        Stream.of(file.split("/", -1))
            .map(UrlEscapers.urlPathSegmentEscaper()::escape)
            .collect(Collectors.joining("/"))
            .replace(":", "%3A");
    return file.startsWith("/") ? "file://" + escaped : escaped;
  }

  public void add(ObjectNode result) throws IOException {
    json.writeTree(result);
  }

  /** Lists a rule, to which the caller may add a description. */
  public ObjectNode addRule(String id) {
    return rules.addObject().put("id", id);
  }

  public void note(String text) {
    addNotification("note", text);
  }

  /** Says why the run is incomplete. */
  public void fail(String text) {
    isSuccessful = false;
    addNotification("error", text);
  }

  private void addNotification(String level, String text) {
    notifications.addObject().put("level", level).putObject("message").put("text", text);
  }

  public void finish() throws IOException {
    json.writeEndArray();
    json.writeObjectField("tool", Map.of("driver", driver));
    ObjectNode invocation =
        JsonNodeFactory.instance.objectNode().put("executionSuccessful", isSuccessful);
    invocation.set("toolExecutionNotifications", notifications);
    json.writeObjectField("invocations", List.of(invocation));
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }
}
