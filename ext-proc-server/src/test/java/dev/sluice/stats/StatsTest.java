package dev.sluice.stats;

import static dev.sluice.engine.Decision.Action.ALLOW;
import static dev.sluice.engine.Decision.Action.BLOCK;
import static dev.sluice.engine.Decision.Action.WARN;
import static dev.sluice.http.Direction.REQUEST;
import static dev.sluice.http.Direction.RESPONSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.admin.ApiException;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.Metrics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatsTest {
  private static final Policy ENFORCING = Policy.named("strict").mode(Mode.ENFORCE).build();
  private static final Policy MONITORING = Policy.named("trial").mode(Mode.MONITOR).build();
  private static final Cause LEAK = new Cause(BlockReason.DLP_MATCH, "");
  private static final Cause STOP = new Cause(BlockReason.KILL_SWITCH_ACTIVE, "").binding();

  private Instant now = Instant.parse("2026-01-01T12:00:00Z");
  private final Metrics metrics = new Metrics();
  private final Stats stats = new Stats(metrics.registry(), () -> now);

  @Test
  void onlyRequestsAreCallsAndMonitoredBlocksAreToldApart() {
    call("ann", "read");
    decide(ENFORCING, "ann", "read", RESPONSE, ALLOW);
    decide(ENFORCING, "ann", "read", RESPONSE, BLOCK, LEAK);
    decide(ENFORCING, "ann", "read", REQUEST, WARN, LEAK);
    decide(MONITORING, "bob", "send", REQUEST, BLOCK, LEAK);

    JsonNode answer = stats.describe(Span.HOUR);

    assertThat(text(answer.path("total"))).isEqualTo("{calls:3,findings:3,blocked:1,monitored:1}");
    assertThat(text(answer.path("agents")))
        .isEqualTo(
            "[{name:ann,calls:2,findings:2,blocked:1,monitored:0},"
                + "{name:bob,calls:1,findings:1,blocked:0,monitored:1}]");
    assertThat(answer.path("tools").findValuesAsText("name")).containsExactly("read", "send");
    assertThat(answer.path("reasons").findValuesAsText("name")).containsExactly("dlp_match");
  }

  @Test
  void killSwitchCountsAsABlockInMonitorMode() {
    decide(MONITORING, "bob", "", REQUEST, BLOCK, STOP);

    JsonNode answer = stats.describe(Span.HOUR);

    assertThat(text(answer.path("total"))).contains("blocked:1,monitored:0");
    assertThat(answer.path("tools")).isEmpty();
  }

  @Test
  void stepsBeginAtTheStartAndSilentOnesAreZero() {
    call("ann", "read");
    pass(Duration.ofSeconds(11));
    call("ann", "read");
    call("ann", "read");

    JsonNode steps = stats.describe(Span.FIVE_MINUTES).path("steps");

    assertThat(steps.findValuesAsText("calls")).containsExactly("1", "0", "2");
    assertThat(steps.at("/2/at").asText()).isEqualTo("2026-01-01T12:00:10Z");
  }

  @Test
  void callLeavesAShortSpanAndStaysInALongOne() {
    call("ann", "read");
    pass(Duration.ofHours(1));

    assertThat(stats.describe(Span.HOUR).path("steps")).hasSize(60);
    assertThat(stats.describe(Span.HOUR).path("agents")).isEmpty();
    assertThat(stats.describe(Span.DAY).at("/agents/0/name").asText()).isEqualTo("ann");
  }

  @Test
  void countingGoesOnWhenTheClockIsSetBack() {
    pass(Duration.ofHours(-2));
    call("ann", "read");

    assertThat(stats.describe(Span.HOUR).path("steps").findValuesAsText("calls"))
        .containsExactly("1");
  }

  @Test
  void eachStepHasTheQuantilesOfItsOwnTimes() {
    IntStream.range(0, 100).forEach(i -> metrics.processed(i < 50 ? REQUEST : RESPONSE, 700_000));
    pass(Duration.ofMinutes(2));
    metrics.processed(REQUEST, Duration.ofMinutes(1).toNanos());

    JsonNode answer = stats.describe(Span.HOUR);

    assertThat(text(answer.at("/steps/0"))).endsWith("p50_ms:0.75,p99_ms:0.995}");
    assertThat(answer.at("/steps/1").has("p50_ms")).isFalse();
    assertThat(answer.at("/steps/2/p50_ms").asDouble()).isEqualTo(1000);
    assertThat(answer.at("/total/p99_ms").asDouble()).isEqualTo(1);
  }

  @Test
  void namesAreMaskedAndCut() {
    String key = "AKIA" + "Q7XW2MZP4NB6RTY3";
    call(key, key);
    call("ann", "long ".repeat(1000));

    JsonNode answer = stats.describe(Span.HOUR);

    assertThat(answer.toString()).doesNotContain(key);
    assertThat(answer.path("tools").findValuesAsText("name"))
        .containsExactly("[REDACTED]", "long ".repeat(26).substring(0, 128) + "...");
  }

  @Test
  void floodOfNamesBetweenTwoSamplesIsCountedButNotKept() {
    Intake intake = new Intake();
    int flood = Intake.MOST_KEYS + 100;
    IntStream.range(0, flood)
        .forEach(i -> intake.add(decision(ENFORCING, "ann", "t" + i, REQUEST, ALLOW)));

    Tally sample = intake.drain();

    assertThat(sample.total().calls()).isEqualTo(flood);
    assertThat(sample.tools.size()).isEqualTo(Intake.MOST_KEYS);
  }

  @Test
  void endlessNamesTakeBoundedRoomAndTheBusiestStays() {
    Ring ring = new Ring(Span.FIVE_MINUTES);
    Counts one = new Counts(1, 0, 0, 0);
    for (int second = 0; second < 600; second++) {
      Tally sample = new Tally();
      for (int i = 0; i < 100; i++) {
        sample.count(second + "-" + i, "busy", "", one);
      }
      sample.count("ann", "busy", "", one);
      ring.add(second, sample);
    }

    assertThat(ring.names()).isLessThan(60 * 64);
    assertThat(ring.upTo(599, 0).values())
        .extracting(step -> step.agents.top(1).get(0).getKey())
        .containsOnly("ann");
  }

  @Test
  void noCallIsLostWhileSamplesAreTaken() {
    var calls =
        CompletableFuture.runAsync(
            () -> IntStream.range(0, 20_000).forEach(i -> call("ann", "read")));
    while (!calls.isDone()) {
      stats.sample();
    }

    assertThat(stats.describe(Span.HOUR).at("/total/calls").asInt()).isEqualTo(20_000);
  }

  @Test
  void unknownSpanIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> Stats.spanNamed("2h"))
        .isInstanceOf(ApiException.class)
        .hasMessage("span: expected one of 5m, 1h, 6h, 24h");
  }

  private void pass(Duration time) {
    stats.sample();
    now = now.plus(time);
  }

  private void call(String agent, String tool) {
    decide(ENFORCING, agent, tool, REQUEST, ALLOW);
  }

  private void decide(
      Policy policy,
      String agent,
      String tool,
      Direction way,
      Decision.Action action,
      Cause... why) {
    stats.count(decision(policy, agent, tool, way, action, why));
  }

  private static Decision decision(
      Policy policy,
      String agent,
      String tool,
      Direction way,
      Decision.Action action,
      Cause... why) {
    Exchange exchange = new Exchange(policy, new Origin("", "", "", "192.0.2.1", agent), "");
    return new Decision("", "", exchange, way, "tools/call", tool, action, List.of(why));
  }

  private static String text(JsonNode json) {
    return json.toString().replace("\"", "");
  }
}
