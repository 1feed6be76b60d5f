package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "flows", description = "Show and clear what sessions have read.")
final class FlowsCommand {
  private static final String KEY_HELP = "The session: an agent's name, or a client's address.";
  private static final String JSON_HELP = "Print JSON.";

  @Command(name = "show", description = "List the flow labels of one session, or of all.")
  void show(
      @Parameters(paramLabel = "KEY", arity = "0..1", description = KEY_HELP) @Nullable String key,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode answer = api.call("GET", key == null ? "/flows" : "/flows/" + segment(key), null);
    if (json) {
      System.out.println(answer.toPrettyString());
      return;
    }
    Iterable<JsonNode> sessions = key == null ? answer.path("sessions") : List.of(answer);
    TextTable labels = new TextTable("SESSION", "LABEL", "SET BY", "AT");
    TextTable trusts = new TextTable("SESSION", "TRUSTED SOURCE", "FOR ACTION", "UNTIL");
    boolean anyTrust = false;
    for (JsonNode session : sessions) {
      String name = session.path("key").asText();
      for (JsonNode label : session.path("flow_labels")) {
        labels.row(
            name,
            label.path("label").asText()
                + (label.path("monitored").asBoolean() ? " (monitor mode)" : ""),
            (label.path("tool").asText() + " " + label.path("site").asText()).strip(),
            label.path("at").asText());
      }
      for (JsonNode trust : session.path("flow_trusts")) {
        anyTrust = true;
        trusts.row(
            name,
            trust.path("source_match").asText("*"),
            trust.path("action_match").asText("*"),
            trust.path("expires_at").asText());
      }
    }
    System.out.println(anyTrust ? labels + "\n\n" + trusts : labels.toString());
  }

  @Command(name = "clear", description = "Begin a new task for a session, with no labels.")
  void clear(
      @Parameters(paramLabel = "KEY", description = KEY_HELP) String key,
      @Option(names = "--label", paramLabel = "TEXT", description = "A name for the new task.")
          @Nullable String label,
      @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the log.")
          @Nullable String reason,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode body = JsonNodeFactory.instance.objectNode().put("label", label).put("reason", reason);
    JsonNode answer = api.call("POST", "/sessions/" + segment(key) + "/task", body);
    System.out.println(
        json ? answer.toPrettyString() : TrafficText.printable(key) + " has no flow labels now");
  }

  private static String segment(String key) {
    if (key.isEmpty()) {
      throw new IllegalArgumentException("KEY: expected a session's key");
    }
    return ApiOptions.encoded(key);
  }
}
