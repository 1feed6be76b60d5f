package dev.sluice.session;

import static dev.sluice.session.Replica.AUTOMATIC;
import static dev.sluice.session.Replica.LEAK;
import static dev.sluice.session.Replica.automatic;
import static dev.sluice.session.Replica.exchange;
import static dev.sluice.session.Replica.exchangeOf;
import static dev.sluice.session.Replica.withToken;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockReason;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Verdict;
import dev.sluice.policy.Policy;
import dev.sluice.state.InMemoryRowStore;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AirlockTest {
  private static final String STREAM = "text/event-stream";

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final InMemoryRowStore store = new InMemoryRowStore();
  private final Replica replica = new Replica(store, () -> now);
  private final Replica other = new Replica(store, () -> now);

  private Tier tierAfter(Duration time) {
    now = now.plus(time);
    return replica.tier("ann");
  }

  private Exchange stream(Exchange exchange) {
    assertThat(other.admit(exchange, "GET", STREAM)).isEqualTo(Verdict.ALLOW);
    return exchange;
  }

  private static boolean isCut(Exchange exchange) {
    return exchange.visit().line().cutFor() != null;
  }

  @Test
  void timersStepDownWithoutAWrite() {
    replica.leak("ann", automatic().set(AirlockRules.ON_CRITICAL, Tier.DRAIN).build(), 7);
    long revision = replica.sessions.revision();

    assertThat(replica.admit(exchangeOf("ann", AUTOMATIC), "POST", "").causes().get(0))
        .returns(330L, cause -> cause.retryAfterSeconds());
    assertThat(tierAfter(Duration.ofSeconds(29))).isEqualTo(Tier.DRAIN);
    assertThat(tierAfter(Duration.ofSeconds(1))).isEqualTo(Tier.HARD);
    assertThat(tierAfter(Duration.ofMinutes(5))).isEqualTo(Tier.SOFT);
    assertThat(tierAfter(Duration.ofMinutes(10))).isEqualTo(Tier.NONE);
    assertThat(replica.sessions.revision()).isEqualTo(revision);
  }

  @Test
  void timersStepIsAnnouncedByOneReplica() {
    replica.leak("ann", AUTOMATIC, 7);
    replica.announced.clear();
    other.tick();
    now = now.plus(Duration.ofMinutes(16));

    replica.sessions.reviewTimers();
    other.sessions.reviewTimers();

    assertThat(replica.announced)
        .extracting(TierChange::sentence)
        .containsExactly(
            "Session ann moved from airlock tier hard to soft: timer",
            "Session ann moved from airlock tier soft to none: timer");
    assertThat(other.announced).isEmpty();
  }

  @Test
  void tierWithoutATimerHoldsUntilReleased() {
    replica.leak("ann", automatic().set(AirlockRules.HARD_TIMER, Duration.ZERO).build(), 7);

    assertThat(tierAfter(Duration.ofDays(400))).isEqualTo(Tier.HARD);
    replica.setTier("ann", Tier.NONE);
    assertThat(replica.sessions.get("ann").stay().tier()).isEqualTo(Tier.NONE);
  }

  @Test
  void timersNeverGoBelowATierThatAnOperatorSet() {
    replica.setTier("ann", Tier.SOFT);
    replica.leak("ann", AUTOMATIC, 7);
    assertThat(replica.tier("ann")).isEqualTo(Tier.HARD);
    assertThat(tierAfter(Duration.ofDays(1))).isEqualTo(Tier.SOFT);

    replica.leak("ann", AUTOMATIC, 7);
    replica.setTier("ann", Tier.HARD);
    assertThat(tierAfter(Duration.ofDays(1))).isEqualTo(Tier.HARD);
  }

  @Test
  void floodOfNewCallersEvictsNoSessionInTheAirlock() {
    replica.setTier("AaAaAaAaAaAa", Tier.SOFT);
    // "Aa" and "BB" have one hash, so all of these keys compete for the same room.
    for (int i = 1; i < 64; i++) {
      now = now.plusSeconds(1);
      String bits = Integer.toBinaryString(64 + i).substring(1);
      replica.leak(bits.replace("0", "Aa").replace("1", "BB"), AUTOMATIC, 1);
    }

    assertThat(replica.sessions.all()).hasSize(8);
    assertThat(replica.tier("AaAaAaAaAaAa")).isEqualTo(Tier.SOFT);
  }

  @Test
  void callerIsWrittenAtFirstSightAndThenEveryFiveMinutes() {
    Exchange call = exchangeOf("ann", AUTOMATIC);
    replica.admit(call, "POST", "");
    assertThat(replica.sessions.all()).isEmpty();
    replica.tick();
    long first = replica.sessions.get("ann").lastActivity();

    for (int minute = 1; minute <= 5; minute++) {
      assertThat(replica.sessions.get("ann").lastActivity()).isEqualTo(first);
      now = now.plusSeconds(60);
      replica.admit(call, "POST", "");
      replica.tick();
    }
    assertThat(replica.sessions.get("ann").lastActivity()).isEqualTo(now.toEpochMilli());
  }

  @Test
  void openStreamKeepsItsSession() {
    stream(exchangeOf("ann", AUTOMATIC));
    for (int i = 0; i < 10; i++) {
      now = now.plus(Duration.ofMinutes(6));
      other.tick();
    }

    assertThat(other.sessions.all()).containsOnlyKeys("ann");
  }

  @Test
  void enteringHardCutsOnlyWhatThatAgentHadOpen() {
    Exchange before = stream(exchangeOf("ann", AUTOMATIC));
    Exchange bobs = stream(exchangeOf("bob", AUTOMATIC));
    replica.leak("ann", AUTOMATIC, 4);
    other.tick();
    assertThat(isCut(before)).isFalse();

    replica.leak("ann", AUTOMATIC, 3);
    other.tick();
    Exchange after = stream(exchangeOf("ann", AUTOMATIC));
    replica.leak("ann", AUTOMATIC, 1);
    other.tick();

    assertThat(Stream.of(before, bobs, after).map(AirlockTest::isCut))
        .containsExactly(true, false, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"worker", "peer/worker"})
  void quarantinedPeerDoesNotEscapeByShowingAToken(String key) {
    Exchange open = stream(withToken("ann", exchange(AUTOMATIC, "worker")));
    for (int i = 0; i < 7; i++) {
      Exchange bare = exchange(AUTOMATIC, "worker");
      bare.visit().identify(Identity.named(key, Identity.Source.PEER));
      replica.block(bare, "send", LEAK);
    }
    other.tick();

    assertThat(isCut(open)).isTrue();
    assertThat(other.admit(withToken("ann", exchange(AUTOMATIC, "worker")), "PUT", "").causes())
        .singleElement()
        .returns(BlockReason.AIRLOCK_ACTIVE, cause -> cause.reason());
    assertThat(other.admit(exchangeOf("ann", AUTOMATIC), "PUT", "")).isEqualTo(Verdict.ALLOW);
  }

  @Test
  void peerIsNotHeldForAnAgentOfTheSameName() {
    replica.leak("worker", AUTOMATIC, 7);

    assertThat(replica.admit(withToken("ann", exchange(AUTOMATIC, "worker")), "PUT", ""))
        .isEqualTo(Verdict.ALLOW);
  }

  @Test
  void unreadStoreIsNotTakenForACleanRecord() {
    replica.blind = true;
    Policy byAddress = automatic().set(AirlockRules.ADDRESSES, true).build();

    assertThat(Stream.of(exchangeOf("ann", AUTOMATIC), exchange(byAddress, "")))
        .allMatch(exchange -> replica.admit(exchange, "POST", "") instanceof Verdict.Deny);
  }

  @Test
  void storedFormatOfTheFirstVersionIsStillWritten() {
    replica.setTier("ann", Tier.HARD);

    assertThat(store.after(0, 10).join().rows().get(0).value().replace('"', '\''))
        .isEqualTo(
            """
            {'ann':{'caller':{'authenticated':true,'address':'','peer':''},'last_activity':T,\
            'threat':{'score':0.0,'at':0,'fades_at':0,'forgiven_at':0,'denials':[]},\
            'stay':{'tier':'HARD','since':T,'trigger':'manual','floor':'HARD',\
            'timers':{'soft':0,'hard':0,'drain':0},\
            'evidence':{'at':0,'kind':'','target':'','detail':'','severity':'','score':0.0,'reason':''}},\
            'cut_at':T,'events':[{'at':T,'kind':'airlock_override','target':'hard',\
            'detail':'none->hard (by ops)','severity':'warn','score':0.0,'reason':''}]}}"""
                .replace(":T", ":" + now.toEpochMilli()));
  }
}
