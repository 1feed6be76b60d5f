package dev.sluice.offline;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.block.Cause;
import dev.sluice.sarif.SarifLog;
import dev.sluice.scan.Scanner;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** SARIF 2.1.0, for code scanning tools. */
final class SarifReport implements Report {
  private final SarifLog log;
  private final Map<String, String> reasons = new HashMap<>();
  private final Map<String, String> used = new LinkedHashMap<>();

  SarifReport(JsonGenerator json, Scanner scanner) throws IOException {
    log = new SarifLog(json);
    scanner.rules().forEach(rule -> reasons.put(rule.id(), rule.reason()));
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
      SarifLog.place(result.putArray("locations").addObject(), outcome.source(), spot.line())
          .put("startColumn", spot.column());
      result
          .putObject("properties")
          .put("action", outcome.action())
          .put("reason", cause.reason().code())
          .put("exemption", spot.exemption())
          .putPOJO("rules", spot.rules());
      log.add(result);
    }
  }

  @Override
  public void problem(String message) {
    log.fail(message);
  }

  @Override
  public void finish() throws IOException {
    used.forEach((id, reason) -> log.addRule(id).putObject("shortDescription").put("text", reason));
    log.finish();
  }
}
