package dev.sluice.e2e;

import static dev.sluice.e2e.ToolServer.listOf;
import static dev.sluice.e2e.ToolServer.tool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.identity.ApiKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuggestTest {
  private static final String ANA = ApiKeys.generate();
  private static final String BO = ApiKeys.generate();
  private static final String ODD = "${HOME}: [é] #'";

  @AutoClose private final Upstream upstream = new Upstream();
  @TempDir private Path folder;

  @Test
  void draftAllowsTheTrafficThatItWasDrawnFromAndNothingElse() throws IOException {
    String base =
        """
        admin: {token: %s}
        data_dir: %s
        agents: {ana: {api_keys: ['%s']}, bo: {api_keys: ['%s']}}
        """
            .formatted(
                Replicas.TOKEN, folder.resolve("data"), ApiKeys.hashOf(ANA), ApiKeys.hashOf(BO));
    String monitor =
        "policies: {default: {mode: monitor}, far: {mode: monitor, servers: {names: other}}}";
    try (Gateway gateway =
        Gateway.start(upstream.uri(), base + monitor, envoy -> Routes.add(envoy, "far"))) {
      Agent agent = new Agent(gateway::uri);
      assertThat(usualTraffic(agent)).containsOnly("");
      assertThat(send(agent, BO, Rpc.call("*"))).isEmpty();
      assertThat(agent.post("/far", Rpc.call("wipe"), "X-API-Key", BO).reason()).isEmpty();
      assertThat(send(agent, BO, Rpc.call(1, "publish", Rpc.SECRET))).isEmpty();
      await().until(() -> suggest(gateway, "--json").out().contains("dlp_match"));

      Path output = folder.resolve("out");
      Run run = suggest(gateway, "--output", output.toString());
      String draft = Files.readString(output.resolve("suggested.yaml"));
      Path lock = output.resolve("suggested-pins.json");
      JsonNode offline =
          Run.of("suggest", "--json", "--data-dir", folder.resolve("data").toString()).json();

      assertThat(run.out())
          .containsPattern("1 +block +bo +tools/call +publish +dlp_match +aws-access-key-id +\\w");
      assertThat(draft).doesNotContain("wipe", "publish", "far");
      assertThat(offline.path("draft").asText()).isEqualTo(draft);
      assertThat(offline.path("lock_file").asText()).isEqualTo(Files.readString(lock));
      assertThat(Run.of("check", "--config", output + "/suggested.yaml").exit()).isZero();
      assertThat(suggest(gateway, "--output", output.toString()).err()).contains("left as it is");

      gateway.reconfigure(base + draft.replace("suggested-pins.json", lock.toString()));
      gateway.reloadNow();
      await().until(() -> !send(agent, ANA, Rpc.call("wipe")).isEmpty());

      assertThat(usualTraffic(agent)).containsOnly("");
      upstream.reset();
      assertThat(
              List.of(
                  send(agent, ANA, Rpc.call("wipe")),
                  send(agent, ANA, Rpc.call("refund")),
                  send(agent, BO, Rpc.call("search")),
                  send(agent, BO, Rpc.call("publish")),
                  send(agent, ANA, Rpc.call("Search")),
                  agent.post(Rpc.call("search")).reason()))
          .containsOnly("tool_policy_deny");
      assertThat(send(agent, BO, read())).isEqualTo("request_policy_deny");
      assertThat(upstream.received()).isEmpty();
      assertThat(listed(agent, ANA, "Searches.")).containsExactly("search", ODD);
      assertThat(listed(agent, ANA, "Searches, and more.")).containsExactly(ODD);
    }
  }

  /** The reason for each refusal. */
  private List<String> usualTraffic(Agent agent) {
    List<String> reasons = new ArrayList<>();
    for (String key : List.of(ANA, BO)) {
      reasons.add(send(agent, key, Rpc.request(1, "initialize", "{}")));
      reasons.add(send(agent, key, Rpc.notification("notifications/initialized", "{}")));
      assertThat(listed(agent, key, "Searches.")).contains(key.equals(BO) ? "refund" : "search");
    }
    reasons.add(send(agent, ANA, Rpc.call("search")));
    reasons.add(send(agent, ANA, Rpc.call(ODD)));
    reasons.add(send(agent, ANA, read()));
    reasons.add(send(agent, BO, Rpc.call("refund")));
    reasons.add(send(agent, BO, Rpc.request(1, "skills/list", "{}")));
    reasons.add(agent.post(Rpc.call("refund")).reason());
    return reasons;
  }

  private List<String> listed(Agent agent, String key, String search) {
    upstream.answer(
        listOf(
            tool("search", search),
            tool("odd", "Odd.").replace("odd", ODD),
            tool("refund", "Refunds."),
            tool("wipe", "Wipes.")));
    Answer answer = agent.post("/mcp", Rpc.request(1, "tools/list", "{}"), "X-API-Key", key);
    upstream.reset();
    return answer.json().path("result").findValuesAsText("name");
  }

  private static String read() {
    return Rpc.request(1, "resources/read", "{\"uri\":\"db://docs/a?page=2\"}");
  }

  private static String send(Agent agent, String key, String message) {
    Answer answer = agent.post("/mcp", message, "X-API-Key", key);
    assertThat(answer.status()).isEqualTo(200);
    return answer.reason();
  }

  private static Run suggest(Gateway gateway, String... flags) {
    List<String> arguments = new ArrayList<>(List.of("suggest"));
    arguments.addAll(List.of(flags));
    return Replicas.command(gateway, arguments.toArray(String[]::new));
  }
}
