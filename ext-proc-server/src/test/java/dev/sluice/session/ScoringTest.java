package dev.sluice.session;

import static dev.sluice.session.Replica.AUTOMATIC;
import static dev.sluice.session.Replica.LEAK;
import static dev.sluice.session.Replica.automatic;
import static dev.sluice.session.Replica.exchange;
import static dev.sluice.session.Replica.exchangeOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision.Action;
import dev.sluice.filter.Exchange;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.state.InMemoryRowStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScoringTest {
  private static final Cause DENIED =
      new Cause(BlockReason.TOOL_POLICY_DENY, "").withRule("tools.deny");

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final InMemoryRowStore store = new InMemoryRowStore();
  private final Replica replica = new Replica(store, () -> now);

  private static Exchange ann() {
    return exchangeOf("ann", AUTOMATIC);
  }

  private void pass(Duration time) {
    now = now.plus(time);
  }

  @Test
  void sameLeakScoresEachTimeUntilTheAirlockCloses() {
    List<Tier> tiers = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      replica.leak("ann", AUTOMATIC, 1);
      tiers.add(replica.tier("ann"));
    }

    assertThat(tiers)
        .containsExactly(
            Tier.NONE, Tier.NONE, Tier.NONE, Tier.SOFT, Tier.SOFT, Tier.SOFT, Tier.HARD);
    assertThat(replica.announced)
        .extracting(TierChange::trigger)
        .containsExactly("on_high", "on_critical");
    assertThat(replica.announced.get(1).evidence()).startsWith("send dlp_match rule=some-key");
  }

  @Test
  void redactionsAndBlockedSequencesScoreEachTime() {
    for (int i = 0; i < 2; i++) {
      replica.decide(ann(), Direction.REQUEST, Action.REWRITE, "send", LEAK);
      replica.block(ann(), "send", new Cause(BlockReason.TOOL_CHAIN_BLOCKED, ""));
    }

    assertThat(replica.score("ann")).isEqualTo(10);
  }

  @Test
  void retriedDenialScoresOnceForEachTool() {
    for (int i = 0; i < 30; i++) {
      replica.block(ann(), "delete_" + i % 2, DENIED);
    }

    assertThat(replica.score("ann")).isEqualTo(6);
  }

  @Test
  void requestCountsOnceHoweverManyOfItsMessagesLeak() {
    Exchange batch = ann();
    replica.block(batch, "one", LEAK);
    replica.block(batch, "two", LEAK);

    assertThat(replica.score("ann")).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "RATE_LIMIT", "DATA_BUDGET", "PARSE_ERROR", "BAD_REQUEST", "AUTHORITY_MISMATCH",
        "SESSION_BINDING", "KILL_SWITCH_ACTIVE", "AIRLOCK_ACTIVE", "TIMEOUT", "PATTERN_UNAVAILABLE"
      })
  void refusalThatIsNoFindingDoesNotScoreEvenBesideAWarning(BlockReason reason) {
    replica.block(ann(), "send", new Cause(reason, ""), LEAK);

    assertThat(replica.sessions.all()).isEmpty();
  }

  @Test
  void pendingApprovalsAndWhatPinsRefuseDoNotScore() {
    replica.decide(ann(), Direction.REQUEST, Action.ASK, "send", LEAK.awaitingApproval());
    replica.block(ann(), "new", DENIED.blameless());

    assertThat(replica.sessions.all()).isEmpty();
  }

  @Test
  void operatorsRuleScoresWhateverItIsNamed() {
    replica.block(ann(), "send", DENIED.withRule("approvals"));
    replica.block(ann(), "send", DENIED.withRule("pins-are-read-only"));

    assertThat(replica.score("ann")).isEqualTo(6);
  }

  @Test
  void askScoresOnlyOnceAPersonHasRefusedIt() {
    Cause answered = new Cause(BlockReason.TOOL_CHAIN_BLOCKED, "").fromApprover();
    replica.decide(ann(), Direction.REQUEST, Action.WARN, "send", answered, LEAK);
    replica.decide(ann(), Direction.REQUEST, Action.REWRITE, "send", answered, LEAK);
    replica.block(ann(), "send", answered.blameless(), LEAK);
    assertThat(replica.sessions.all()).isEmpty();

    replica.block(ann(), "send", answered, answered, LEAK);
    assertThat(replica.sessions.get("ann").evidence().detail()).contains("rule=some-key");
    assertThat(replica.score("ann")).isEqualTo(3);
  }

  @Test
  void serverCannotQuarantineItsReaderNorPushOutItsHistory() {
    Policy touchy = automatic().set(AirlockRules.ON_ELEVATED, Tier.HARD).build();
    Cause poisoned = new Cause(BlockReason.TOOL_POISONING, "");
    for (int i = 0; i < 100; i++) {
      replica.decide(exchangeOf("ann", touchy), Direction.RESPONSE, Action.BLOCK, "t" + i, LEAK);
      replica.block(exchangeOf("ann", touchy), "withheld" + i, poisoned);
    }

    assertThat(replica.score("ann")).isEqualTo(4);
    assertThat(replica.tier("ann")).isEqualTo(Tier.NONE);
    assertThat(replica.sessions.get("ann").events()).hasSize(5);
  }

  @Test
  void repeatedWarningIsWrittenOnce() {
    replica.decide(ann(), Direction.REQUEST, Action.WARN, "send", LEAK);
    long revision = replica.sessions.revision();
    replica.decide(ann(), Direction.REQUEST, Action.WARN, "send", LEAK);

    assertThat(replica.score("ann")).isEqualTo(1);
    assertThat(replica.sessions.revision()).isEqualTo(revision);
  }

  @Test
  void scoreHalvesEveryTenMinutesAndTheSessionThenExpires() {
    replica.leak("ann", AUTOMATIC, 2);

    pass(Duration.ofMinutes(20));
    assertThat(replica.score("ann")).isEqualTo(1.5);
    pass(Duration.ofMinutes(40));
    assertThat(replica.sessions.all()).isEmpty();
  }

  @Test
  void floodOfLeaksMeetsACeilingAndKeepsTwentyEvents() {
    replica.leak("ann", AUTOMATIC, 100);

    assertThat(replica.score("ann")).isEqualTo(40);
    assertThat(replica.sessions.get("ann").events()).hasSize(20);
  }

  @Test
  void onlyAnAutomaticPolicyEscalatesAndMonitorModeScoresNothing() {
    replica.leak("balanced", Policy.named("p").build(), 9);
    replica.leak("watched", automatic().mode(Mode.MONITOR).build(), 9);

    assertThat(replica.score("balanced")).isEqualTo(27);
    assertThat(replica.score("watched")).isZero();
    assertThat(replica.announced).isEmpty();
  }

  @Test
  void bareAddressEscalatesOnlyWhereThePolicySaysSo() {
    for (int i = 0; i < 9; i++) {
      replica.block(exchange(AUTOMATIC, ""), "send", LEAK);
    }
    assertThat(replica.tier("192.0.2.1")).isEqualTo(Tier.NONE);

    replica.block(exchange(automatic().set(AirlockRules.ADDRESSES, true).build(), ""), "x", LEAK);
    assertThat(replica.tier("192.0.2.1")).isEqualTo(Tier.HARD);
  }

  @Test
  void secretInAToolsNameIsNotStored() {
    String secret = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
    replica.block(ann(), secret, LEAK);

    assertThat(store.after(0, 10).join().rows().toString())
        .contains("[REDACTED]")
        .doesNotContain(secret);
  }

  @Test
  void leaksOnTwoReplicasAddUpAndEachMoveIsAnnouncedOnce() {
    Replica other = new Replica(store, () -> now);
    for (int i = 0; i < 4; i++) {
      replica.leak("ann", AUTOMATIC, 1);
      other.leak("ann", AUTOMATIC, 1);
    }

    assertThat(other.score("ann")).isEqualTo(24);
    assertThat(other.announced).extracting(TierChange::to).containsExactly(Tier.SOFT);
    assertThat(replica.announced).extracting(TierChange::to).containsExactly(Tier.HARD);
  }

  @Test
  void releaseForgivesTheScoreAndWhatWasStillOnItsWay() {
    Instant before = now;
    Replica late = new Replica(store, () -> before);
    replica.leak("ann", AUTOMATIC, 9);
    pass(Duration.ofSeconds(1));

    replica.setTier("ann", Tier.NONE);
    late.leak("ann", AUTOMATIC, 1);
    replica.leak("ann", AUTOMATIC, 1);

    assertThat(replica.score("ann")).isEqualTo(3);
    assertThat(replica.tier("ann")).isEqualTo(Tier.NONE);
  }
}
