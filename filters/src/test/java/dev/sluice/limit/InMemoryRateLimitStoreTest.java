package dev.sluice.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** What only this store does. The contract that it shares with Redis is tested in that module. */
class InMemoryRateLimitStoreTest {
  private static final List<Charge> CALL =
      List.of(new Charge("b", new Rate(1, Duration.ofMinutes(1), 1), 1));

  private final AtomicLong nanos = new AtomicLong(-5_000_000_000L);
  private final InMemoryRateLimitStore store = new InMemoryRateLimitStore(nanos::get);

  @Test
  void forgetsABucketOnlyOnceItIsFullAgain() {
    assertThat(store.take("s", CALL)).isCompletedWithValue(Admission.ADMITTED);
    nanos.addAndGet(Duration.ofSeconds(59).toNanos());
    assertThat(store.size()).isOne();
    nanos.addAndGet(Duration.ofMinutes(2).toNanos());
    assertThat(store.size()).isZero();
  }

  @Test
  void aFloodOfNewCallersIsBoundedAndDoesNotFreeABusyOne() {
    int admitted = 0;
    for (int i = 0; i < 150_000; i++) {
      store.take("caller-" + i, CALL).join();
      if (i % 1_000 == 0 && store.take("busy", CALL).join().equals(Admission.ADMITTED)) {
        admitted++;
      }
    }
    assertThat(store.size()).isEqualTo(100_000);
    assertThat(admitted).isOne();
  }
}
