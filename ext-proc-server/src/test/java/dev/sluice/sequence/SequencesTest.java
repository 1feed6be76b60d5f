package dev.sluice.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequencesTest {
  private static final String THREE_STEPS =
      "sequences: {patterns: {own: {action: block, steps: [{tools: a}, {tools: b}, {tools: c}]}}}";

  private final Rig rig = new Rig();
  @TempDir Path folder;

  @Test
  void balancedWarnsAndStrictBlocks() throws Exception {
    assertThat(rig.play("get_secret", "search", "send_email")).isEqualTo("Allow Allow Warn");
    rig.use(folder, "extends: strict");
    assertThat(rig.play("send_email", "search")).isEqualTo("Deny Allow");
  }

  @Test
  void stepsCountOnlyInOrderAndInOneSession() throws Exception {
    rig.use(folder, THREE_STEPS);
    assertThat(rig.play("b", "a", "c", "B")).isEqualTo("Allow Allow Allow Allow");
    rig.agent = "other";
    assertThat(rig.play("c")).isEqualTo("Allow");
    rig.agent = "a";
    assertThat(rig.play("c")).isEqualTo("Deny");
  }

  @Test
  void oneCallIsOneStep() throws Exception {
    rig.use(folder, "sequences: {patterns: {own: {steps: [{tools: a}, {tools: a}, {tools: a}]}}}");
    assertThat(rig.play("a", "a", "a")).isEqualTo("Allow Allow Warn");
  }

  @Test
  void windowRunsFromTheFirstStep() throws Exception {
    rig.use(folder, THREE_STEPS);
    rig.play("a");
    rig.pass(Duration.ofMinutes(9));
    assertThat(rig.play("b", "c")).isEqualTo("Allow Deny");
    rig.pass(Duration.ofMinutes(2));
    assertThat(rig.play("c")).isEqualTo("Allow");
  }

  @Test
  void repeatedStepWritesNothingAndStillGetsItsWholeWindow() {
    rig.play("write_file");
    long revision = rig.records.revision();
    rig.pass(Duration.ofSeconds(59));
    rig.play("write_file", "read_file notes.txt", "run_command ls");
    assertThat(rig.records.revision()).isEqualTo(revision);
    rig.pass(Duration.ofMinutes(10));
    assertThat(rig.play("run_command ls")).isEqualTo("Warn");
  }

  @Test
  void batchIsTakenInOrderAndLeavesNoTraceIfBlocked() throws Exception {
    rig.use(folder, "extends: strict");
    String batch = "[" + Rig.request("get_secret") + "," + Rig.request("send_email") + "]";
    assertThat(Rig.name(rig.send(batch))).isEqualTo("Deny");
    assertThat(rig.play("send_email")).isEqualTo("Allow");
  }

  @Test
  void resourceThatIsACredentialFileIsASecretRead() {
    rig.send("{\"id\":1,\"method\":\"resources/read\",\"params\":{\"uri\":\"file:///app/.env\"}}");
    assertThat(rig.play("send_email")).isEqualTo("Warn");
  }

  @Test
  void monitoredStepsCountOnlyOnMonitoredRoutes() throws Exception {
    rig.use(folder, "extends: strict, mode: monitor");
    assertThat(rig.play("get_secret", "send_email")).isEqualTo("Allow Deny");
    rig.use(folder, "extends: strict");
    assertThat(rig.play("send_email")).isEqualTo("Allow");
  }

  @Test
  void unreadStateRefusesOnlyALastStepThatIsEnforced() throws Exception {
    rig.isStateUnknown = true;
    assertThat(rig.play("send_email")).isEqualTo("Allow");
    rig.use(folder, "extends: strict");
    assertThat(rig.play("search")).isEqualTo("Allow");
    assertThat(rig.send(Rig.request("send_email")).causes().get(0).status()).isEqualTo(503);
  }

  @Test
  void operatorSeesAndClearsWhatASessionHasBegun() {
    rig.play("get_secret", "note gh" + "p_x7Kq2Lm9Tb");
    ObjectNode snapshot = JsonNodeFactory.instance.objectNode();
    rig.trails.describe("a", snapshot);
    assertThat(snapshot.at("/open_sequences/0/name").asText()).isEqualTo("secret_then_send");
    assertThat(snapshot.at("/open_secrets/0").asText()).isEqualTo("github-token");

    assertThat(rig.trails.forget("a")).isCompletedWithValue(true);
    assertThat(rig.play("send_email", "note R4vZ8nWc3Hd6Yp1Gs5Jf0Ua2Xe")).isEqualTo("Allow Allow");
    assertThat(rig.trails.forget("a")).isCompletedWithValue(false);
  }

  @Test
  void laterLayerChangesOnlyWhatItStates() throws Exception {
    rig.policy =
        Rig.load(
            folder,
            """
            policies:
              base: {%s}
              default: {extends: base, sequences: {patterns: {own: {action: ask}}}}
            """
                .formatted(THREE_STEPS));
    assertThat(rig.play("a", "b", "c")).isEqualTo("Allow Allow Ask");
  }

  @Test
  void manualsExampleDoesWhatItSays() throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/sequences.md"));
    rig.policy = Rig.load(folder, page.split("```(yaml)?", -1)[1]);
    String sql =
        "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"run_sql\",\"arguments\":{\"query\":\"%s\"}}}";

    assertThat(rig.play("write_file", "run_command ls")).isEqualTo("Allow Allow");
    assertThat(rig.play("open_locker", "notify_oncall", "send_email")).isEqualTo("Allow Allow Ask");
    rig.play("export_users");
    rig.pass(Duration.ofMinutes(50));
    assertThat(Rig.name(rig.send(sql.formatted("select 1")))).isEqualTo("Allow");
    assertThat(Rig.name(rig.send(sql.formatted("DROP TABLE users")))).isEqualTo("Deny");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          write_then_exec: {action: ignore}                  | write_then_exec | write_then_execute
          own: {steps: [{tools: a}]}                         | own.steps       | from 2 to 8 steps
          own: {steps: [{tools: a}, {not_tools: b}]}         | own.steps[1]    | tools or kinds
          own: {steps: [{tools: a}, {kinds: sent}]}          | own.steps[1]    | send
          own: {steps: [{tools: a}, {kinds: secret_result}]} | own.steps       | must be a call
          secret_then_send: {window: 2d}                     | send.window     | 1s to 24h
          """)
  void mistakeIsNamed(String pattern, String field, String advice) {
    assertThatThrownBy(() -> rig.use(folder, "sequences: {patterns: {%s}}".formatted(pattern)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(field, advice);
  }
}
