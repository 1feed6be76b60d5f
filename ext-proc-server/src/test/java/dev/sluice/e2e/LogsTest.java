package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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

      replicas.redis.kill();
      Run alone = Replicas.command(replicas.first, "logs", "--receipt", id);

      assertThat(alone.out()).contains("aws-access-key-id");
      assertThat(alone.err()).contains("one replica only", "Redis does not answer");
    }
  }

  private static List<String> actionsOn(Gateway replica) throws IOException {
    return Replicas.command(replica, "logs", "--since", "15m", "--json")
        .json()
        .findValuesAsText("action");
  }
}
