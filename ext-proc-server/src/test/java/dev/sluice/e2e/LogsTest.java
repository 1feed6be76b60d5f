package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LogsTest {
  @Test
  void blockOnOneReplicaIsFoundByItsHeaderFromTheOtherUntilRedisIsDown() throws IOException {
    try (Replicas replicas = new Replicas("", envoy -> {})) {
      Agent agent = new Agent(replicas.first::uri);
      agent.post(Rpc.call("read"));
      String id =
          agent
              .post(Rpc.call(2, "send_note", "private words " + Rpc.SECRET))
              .header("X-Pipelock-Block-Reason-Receipt");

      Run cause =
          await()
              .until(
                  () -> Replicas.command(replicas.second, "logs", "--receipt", id),
                  run -> run.exit() == 0);

      assertThat(cause.out().replaceAll(" +", " ").lines())
          .contains(
              "action block",
              "tool send_note",
              "policy default",
              "reason dlp_match",
              "path $.params.arguments.text",
              "rules aws-access-key-id");
      assertThat(cause.err()).doesNotContain("one replica");
      for (Gateway replica : List.of(replicas.second, replicas.first)) {
        await()
            .untilAsserted(
                () ->
                    assertThat(actionsOn(replica))
                        .containsExactlyInAnyOrder("allow", "allow", "block"));
        assertThat(Replicas.command(replica, "logs", "--json").out())
            .doesNotContain(Rpc.SECRET, "private words");
      }
      Answer wrong =
          new Agent(replicas.first::admin)
              .get("/api/v1/logs?limit=1001", "Authorization", "Bearer " + Replicas.TOKEN);
      assertThat(wrong.status()).isEqualTo(400);
      assertThat(wrong.text()).startsWith("limit: ");

      unrecordedDecisionsAreSharedToo(replicas, agent);

      replicas.redis.kill();
      Run alone = Replicas.command(replicas.first, "logs", "--receipt", id);

      assertThat(alone.out()).contains("aws-access-key-id");
      assertThat(alone.err()).contains("one replica only", "Redis does not answer");
    }
  }

  private static void unrecordedDecisionsAreSharedToo(Replicas replicas, Agent agent) {
    for (String receipts : List.of("decisions: all_but_allow", "enabled: false")) {
      String tool = receipts.substring(0, receipts.indexOf(':'));
      String denial = "policies: {default: {tools: {deny: [not_%s]}}}".formatted(tool);
      replicas.first.reconfigure(replicas.yamlWith("receipts: {" + receipts + "}\n" + denial));
      replicas.first.reloadNow();
      await().until(() -> !agent.post(Rpc.call("not_" + tool)).reason().isEmpty());
      agent.post(Rpc.call(tool));
      String id = agent.post(Rpc.call(2, tool, Rpc.SECRET)).header(Answer.REASON + "-Receipt");

      for (Gateway replica : List.of(replicas.second, replicas.first)) {
        JsonNode found =
            await()
                .until(
                    () -> Replicas.command(replica, "logs", "--tool", tool, "--json").json(),
                    decisions -> decisions.size() >= 3);
        assertThat(found.findValuesAsText("action"))
            .containsExactlyInAnyOrder("allow", "allow", "block");
        assertThat(found.findValuesAsText("receipt")).as(receipts).containsExactly(id);
      }
    }
  }

  private static List<String> actionsOn(Gateway replica) throws IOException {
    return Replicas.command(replica, "logs", "--since", "15m", "--json")
        .json()
        .findValuesAsText("action");
  }
}
