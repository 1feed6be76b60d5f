package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "changes", description = "Show who changed what through the admin API.")
final class ChangesCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Option(
      names = "--limit",
      paramLabel = "N",
      defaultValue = "100",
      description = "How many of the newest to show. Default: 100.")
  private int limit;

  @Option(
      names = "--refused",
      negatable = true,
      description = "Only attempts that were refused, or only changes that were made.")
  private @Nullable Boolean refused;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException, IOException {
    String query = "?limit=" + limit + (refused == null ? "" : "&refused=" + refused);
    JsonNode answer = api.call("GET", "/changes" + query, null);
    if (json) {
      System.out.println(TrafficText.printable(answer.toString()));
      return 0;
    }
    TextTable table = new TextTable("TIME", "OPERATOR", "ADDRESS", "STATUS", "REQUEST", "FIELDS");
    for (JsonNode change : answer.path("changes")) {
      String operator = change.path("operator").asText();
      table.row(
          change.path("at").asText(),
          operator.isEmpty() ? "(unknown)" : operator,
          change.path("address").asText(),
          change.path("status").asText(),
          change.path("method").asText() + " " + change.path("path").asText(),
          change.path("fields").isEmpty() ? "" : change.path("fields").toString());
    }
    System.out.println(table);
    return 0;
  }
}
