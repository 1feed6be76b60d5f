package dev.sluice.trail;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.sarif.SarifLog;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A result for each decision. Traffic has no file and line, but some readers drop a result without
 * them; so each is placed at the top of the configuration, and has its call as a logical location.
 */
final class SarifPrinter implements Printer {
  private static final JsonFactory JSON =
      new ObjectMapper()
          .getFactory()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature())
          .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);

  private final SarifLog log;
  private final String file;
  private final Set<String> rules = new LinkedHashSet<>();

  SarifPrinter(Writer out, Path configuration) throws IOException {
    file = configuration.toString();
    log = new SarifLog(JSON.createGenerator(out));
  }

  @Override
  public void print(List<JsonNode> decisions) throws IOException {
    for (JsonNode decision : decisions) {
      log.add(result(decision));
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
    ObjectNode location = result.putArray("locations").addObject();
    SarifLog.place(location, file, 1);
    location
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
    log.note(plain(text));
  }

  @Override
  public void finish() throws IOException {
    rules.forEach(log::addRule);
    log.finish();
  }
}
