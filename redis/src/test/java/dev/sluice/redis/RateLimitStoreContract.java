package dev.sluice.redis;

import static dev.sluice.limit.Admission.ADMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.limit.RateLimitStore;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store does, on a clock that the test moves. */
abstract class RateLimitStoreContract {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Rate ONE_A_SECOND = new Rate(1, SECOND, 1);

  /** Microseconds since 1970, so that the numbers are as large as on a real clock. */
  final AtomicLong micros = new AtomicLong(1_800_000_000_123_457L);

  abstract RateLimitStore store();

  @ParameterizedTest
  @CsvSource({
    "60, PT1M, 60, 1000000",
    "3, PT1S, 3, 333334",
    "7, PT1S, 100, 142858",
    "10000000, PT1S, 25, 1",
    "1, P30D, 1, 2592000000000",
    "7, P30D, 50, 370285714286",
    "9223372036854775807, PT0.001S, 5, 1"
  })
  void admitsExactlyTheBurstAndThenSaysHowLongToWait(
      long limit, Duration window, int burst, long wait) {
    Charge call = new Charge("b", new Rate(limit, window, burst), 1);
    for (int i = 0; i < burst; i++) {
      assertThat(take(call)).isEqualTo(ADMITTED);
    }
    assertThat(take(call)).isEqualTo(refused(0, wait));
    micros.addAndGet(wait - 1);
    assertThat(take(call)).isEqualTo(refused(0, 1));
    micros.incrementAndGet();
    assertThat(take(call)).isEqualTo(ADMITTED);
  }

  @ParameterizedTest
  @CsvSource({"10000000, PT1S", "1, P30D", "3, P365D"})
  void aHugeBurstIsExactToTheLastCall(long limit, Duration window) {
    Rate rate = new Rate(limit, window, 2_000_000_000);
    assertThat(take(new Charge("b", rate, 1_999_999_999))).isEqualTo(ADMITTED);
    assertThat(take(new Charge("b", rate, 1))).isEqualTo(ADMITTED);
    assertThat(take(new Charge("b", rate, 1))).isInstanceOf(Admission.Refused.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 10_000_000})
  void anUnevenIntervalDoesNotDrift(int limit) {
    Rate rate = new Rate(limit, SECOND, limit + 1L);
    take(new Charge("b", rate, limit + 1));
    for (int second = 0; second < 50; second++) {
      micros.addAndGet(999_999);
      assertThat(take(new Charge("b", rate, limit))).isEqualTo(refused(0, 1));
      micros.incrementAndGet();
      assertThat(take(new Charge("b", rate, limit))).isEqualTo(ADMITTED);
    }
  }

  @Test
  void idlenessEarnsNoMoreThanTheBurst() {
    Charge call = new Charge("b", ONE_A_SECOND, 1);
    take(call);
    micros.addAndGet(3_600_000_000L);
    assertThat(take(call)).isEqualTo(ADMITTED);
    assertThat(take(call)).isEqualTo(refused(0, 1_000_000));
  }

  @Test
  void moreCallsThanTheBurstAreRefusedAndCostNothing() {
    Rate rate = new Rate(100, SECOND, 5);
    assertThat(take(new Charge("b", rate, 6))).isEqualTo(refused(0, 10_000));
    assertThat(take(new Charge("b", rate, 5))).isEqualTo(ADMITTED);
  }

  @Test
  void aRefusalUsesUpNoOtherLimit() {
    Rate two = new Rate(1, SECOND, 2);
    Charge before = new Charge("before", two, 1);
    Charge tight = new Charge("tight", ONE_A_SECOND, 1);
    Charge after = new Charge("after", two, 1);
    assertThat(take(before, tight, after)).isEqualTo(ADMITTED);
    assertThat(take(before, tight, after)).isEqualTo(refused(1, 1_000_000));
    assertThat(take(before, after)).isEqualTo(ADMITTED);
    assertThat(take(after)).isEqualTo(refused(0, 1_000_000));
  }

  @Test
  void aRefusalNamesTheLongestWait() {
    Charge[] charges = {
      new Charge("second", ONE_A_SECOND, 1),
      new Charge("hour", new Rate(1, Duration.ofHours(1), 1), 1),
      new Charge("minute", new Rate(1, Duration.ofMinutes(1), 1), 1)
    };
    take(charges);
    assertThat(take(charges)).isEqualTo(refused(1, 3_600_000_000L));
  }

  @Test
  void shardsCountApart() {
    List<Charge> call = List.of(new Charge("b", ONE_A_SECOND, 1));
    assertThat(store().take("one", call).join()).isEqualTo(ADMITTED);
    assertThat(store().take("two", call).join()).isEqualTo(ADMITTED);
  }

  @Test
  void aClockThatStepsBackCostsAtMostOneRefill() {
    Charge everything = new Charge("b", new Rate(1, SECOND, 3), 3);
    take(everything);
    micros.addAndGet(-86_400_000_000L);
    assertThat(take(everything)).isEqualTo(refused(0, 3_000_000));
    micros.addAndGet(3_000_000);
    assertThat(take(everything)).isEqualTo(ADMITTED);
  }

  @Test
  void aStepBackIntoALongBusySpellCostsAtMostOneRefill() {
    Charge call = new Charge("b", new Rate(1, SECOND, 2), 1);
    take(call);
    for (int second = 0; second < 20; second++) {
      assertThat(take(call)).isEqualTo(ADMITTED);
      micros.addAndGet(1_000_000);
    }
    micros.addAndGet(-15_000_000);
    assertThat(take(call)).isEqualTo(refused(0, 1_000_000));
    micros.addAndGet(1_000_000);
    assertThat(take(call)).isEqualTo(ADMITTED);
  }

  @Test
  void concurrentCallsGetExactlyTheBurst() {
    Charge wide = new Charge("wide", new Rate(1, SECOND, 501), 1);
    Charge tight = new Charge("tight", new Rate(1, SECOND, 500), 1);
    assertThat(Crowd.admitted(List.of(store()), 1_000, List.of(wide, tight))).isEqualTo(500);
    assertThat(take(wide)).isEqualTo(ADMITTED);
    assertThat(take(wide)).isEqualTo(refused(0, 1_000_000));
  }

  @Test
  void placesAreTakenWithTheOtherChargesOrNotAtAllAndFreedOnce() {
    Rate three = new Rate(3, Duration.ofHours(1), 3);
    Charge batch = new Charge("open", three, 2, "batch");
    Charge spent = new Charge("b", ONE_A_SECOND, 1);
    assertThat(take(batch, spent)).isEqualTo(ADMITTED);
    assertThat(take(new Charge("open", three, 1, "refused"), spent))
        .isEqualTo(refused(1, 1_000_000));
    assertThat(take(new Charge("open", three, 1, "third"))).isEqualTo(ADMITTED);
    assertThat(take(new Charge("open", three, 1, "fourth"))).isEqualTo(refused(0, 1_000_000));

    store().release("shard", List.of(batch)).join();
    store().release("shard", List.of(batch)).join();

    assertThat(take(new Charge("open", three, 3, "large"))).isEqualTo(refused(0, 1_000_000));
    assertThat(take(new Charge("open", three, 2, "fitting"))).isEqualTo(ADMITTED);
  }

  Admission take(Charge... charges) {
    return store().take("shard", List.of(charges)).join();
  }

  private static Admission refused(int charge, long micros) {
    return new Admission.Refused(charge, Duration.of(micros, ChronoUnit.MICROS));
  }
}
