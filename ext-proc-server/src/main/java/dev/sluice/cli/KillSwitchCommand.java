package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "killswitch",
    description = "Stop all traffic, one agent or one server, on every replica.")
final class KillSwitchCommand {
  private static final String JSON_HELP = "Print JSON.";

  static final class Target {
    @Option(names = "--agent", paramLabel = "NAME", description = "Only this agent.")
    private @Nullable String agent;

    @Option(names = "--server", paramLabel = "NAME", description = "Only this server.")
    private @Nullable String server;

    private ObjectNode request(boolean active) {
      ObjectNode body = JsonNodeFactory.instance.objectNode().put("active", active);
      if (agent != null) {
        body.put("agent", agent);
      }
      return server == null ? body : body.put("server", server);
    }

    private String words() {
      return TrafficText.printable(
          agent != null
              ? "The agent " + agent
              : server != null ? "The server " + server : "Traffic");
    }
  }

  @Command(name = "on", description = "Refuse new calls, and cut open streams.")
  void on(
      @Mixin Target target,
      @Option(names = "--message", paramLabel = "TEXT", description = "What agents are told.")
          @Nullable String message,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    ObjectNode body = target.request(true);
    JsonNode answer =
        api.call("POST", "/killswitch", message == null ? body : body.put("message", message));
    System.out.println(json ? answer.toPrettyString() : target.words() + " is stopped");
  }

  @Command(
      name = "off",
      description = "Lift a stop. Exits with 1 if another source still holds it.")
  int off(
      @Mixin Target target,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode answer = api.call("POST", "/killswitch", target.request(false));
    boolean held = answer.path("active").asBoolean();
    String state =
        held
            ? " is still stopped, by " + TrafficText.printable(answer.path("source").asText())
            : " has no stop of its own any more";
    System.out.println(json ? answer.toPrettyString() : target.words() + state);
    return held ? 1 : 0;
  }

  @Command(name = "status", description = "List what is stopped, and by which source.")
  void status(
      @Mixin ApiOptions api, @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode answer = api.call("GET", "/killswitch/status", null);
    TextTable table = new TextTable("SCOPE", "NAME", "SOURCE", "BY", "SINCE", "MESSAGE");
    for (JsonNode stop : answer.path("stops")) {
      table.row(
          Stream.of("scope", "name", "source", "by", "since", "message")
              .map(field -> stop.path(field).asText())
              .toArray(String[]::new));
    }
    String text = answer.path("stops").isEmpty() ? "Nothing is stopped" : table.toString();
    System.out.println(json ? answer.toPrettyString() : text);
    if (!answer.path("store_read").asBoolean()) {
      System.err.println("This replica has not read Redis yet, so it may not know of every stop.");
    }
  }
}
