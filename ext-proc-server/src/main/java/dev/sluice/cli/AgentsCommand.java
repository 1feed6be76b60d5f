package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.config.ConfigException;
import dev.sluice.identity.Agent;
import dev.sluice.identity.ApiKeys;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "agents", description = "List, disable and enable agents, and make API keys.")
final class AgentsCommand {
  private static final String NAME_HELP = "The agent's name, as the log shows it.";
  private static final String JSON_HELP = "Print JSON.";

  @Command(name = "key", description = "Make an API key, and show it this once.")
  void key(
      @Parameters(paramLabel = "NAME", description = "The agent that the key is for.") String name,
      @Option(names = "--json", description = JSON_HELP) boolean json) {
    if (!name.matches(Agent.PLAIN_NAME)) {
      throw new IllegalArgumentException(
          "NAME: expected a letter, then up to 63 letters, digits, dots, hyphens or underscores");
    }
    String key = ApiKeys.generate();
    String hash = ApiKeys.hashOf(key);
    if (json) {
      System.out.println(
          JsonNodeFactory.instance
              .objectNode()
              .put("agent", name)
              .put("key", key)
              .put("hash", hash)
              .toPrettyString());
      return;
    }
    System.out.printf(
        """
        Give the agent this key. It is stored nowhere, and cannot be shown again:

          %s

        Add its hash to the configuration:

        agents:
          %s:
            api_keys: ["%s"]
        """,
        key, name, hash);
  }

  @Command(name = "list", description = "List the agents that are declared or disabled.")
  void list(@Mixin ApiOptions api, @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode answer = api.call("GET", "/agents", null);
    TextTable table = new TextTable("AGENT", "STATE", "API KEYS", "SIGNING KEYS", "GROUPS");
    for (JsonNode agent : answer.path("agents")) {
      List<String> groups = new ArrayList<>();
      agent.path("groups").forEach(group -> groups.add(group.asText()));
      table.row(
          agent.path("name").asText(),
          stateOf(agent),
          agent.path("api_keys").asText(),
          agent.path("signing_keys").asText(),
          String.join(", ", groups));
    }
    System.out.println(json ? answer.toPrettyString() : table.toString());
  }

  @Command(name = "disable", description = "Refuse an agent on every replica, from now on.")
  void disable(
      @Parameters(paramLabel = "NAME", description = NAME_HELP) String name,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    JsonNode agent = change(name, "disable", api, json);
    if (!agent.path("declared").asBoolean()) {
      System.err.println(
          "The configuration has no agent of this name, so check its spelling against the log.");
    }
  }

  @Command(name = "enable", description = "Admit a disabled agent again.")
  void enable(
      @Parameters(paramLabel = "NAME", description = NAME_HELP) String name,
      @Mixin ApiOptions api,
      @Option(names = "--json", description = JSON_HELP) boolean json)
      throws ConfigException, IOException {
    change(name, "enable", api, json);
  }

  private static JsonNode change(String name, String action, ApiOptions api, boolean json)
      throws ConfigException, IOException {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("NAME: expected an agent's name");
    }
    JsonNode agent = api.call("POST", "/agents/" + ApiOptions.encoded(name) + "/" + action, null);
    System.out.println(
        json ? agent.toPrettyString() : TrafficText.printable(name) + " is " + stateOf(agent));
    return agent;
  }

  private static String stateOf(JsonNode agent) {
    if (agent.path("disabled_at").isTextual()) {
      return "disabled since " + TrafficText.printable(agent.path("disabled_at").asText());
    }
    return agent.path("disabled").asBoolean() ? "disabled by the configuration" : "enabled";
  }
}
