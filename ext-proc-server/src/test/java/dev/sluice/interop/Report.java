package dev.sluice.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * What a client saw, as JSON lines. Each has a {@code step}, and one of {@code result}, {@code
 * error}, {@code progress}, {@code sampled} and {@code log}. The handshake is the step "connect",
 * and log messages belong to "logs".
 */
final class Report {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String output;
  private final List<JsonNode> entries;

  Report(String output) {
    this.output = output;
    entries = output.lines().filter(line -> line.startsWith("{\"")).map(Report::parse).toList();
  }

  List<JsonNode> all(String step, String kind) {
    return entries.stream()
        .filter(entry -> entry.path("step").asText().equals(step) && entry.has(kind))
        .map(entry -> entry.get(kind))
        .toList();
  }

  JsonNode result(String step) {
    return only(step, "result");
  }

  JsonNode error(String step) {
    return only(step, "error");
  }

  /** The text of a tool call that succeeded. */
  String text(String step) {
    JsonNode result = result(step);
    assertThat(result.path("isError").asBoolean()).as("isError in %s", result).isFalse();
    return result.at("/content/0/text").asText();
  }

  /** The reason in the result that stands in for a blocked tool call. */
  String blockedToolReason(String step) {
    JsonNode result = result(step);
    assertThat(result.path("isError").asBoolean()).as("isError in %s", result).isTrue();
    assertThat(result.at("/content/0/text").asText()).contains("Sluice");
    return result.path("_meta").path("dev.sluice/block").path("reason").asText();
  }

  /** The reason in the JSON-RPC error that answers any other blocked request. */
  String blockedRequestReason(String step) {
    JsonNode error = error(step);
    assertThat(error.path("code").asInt()).as("the code in %s", error).isEqualTo(-31001);
    return error.at("/data/block_reason").asText();
  }

  List<String> toolNames(String step) {
    return result(step).get("tools").valueStream().map(tool -> tool.get("name").asText()).toList();
  }

  private JsonNode only(String step, String kind) {
    List<JsonNode> found = all(step, kind);
    assertThat(found).as("the %s of \"%s\" in:%n%s", kind, step, outline()).hasSize(1);
    return found.get(0);
  }

  private String outline() {
    return output.replaceAll("(?m)^(.{400}).+$", "$1...");
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return output;
  }
}
