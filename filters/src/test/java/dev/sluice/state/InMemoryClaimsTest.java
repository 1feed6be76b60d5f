package dev.sluice.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InMemoryClaimsTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private long nanos;
  private final Claims claims = new InMemoryClaims(() -> nanos, 20, 10);

  @Test
  void sessionsThatNobodyClosesNeitherFillItNorPushOutAClaim() {
    claims.claim("signature:old", "used", MINUTE).join();

    IntStream.range(0, 100).forEach(i -> claims.assign("session:" + i, "ann", MINUTE).join());

    assertThat(claims.claim("signature:old", "used", MINUTE).join()).isEqualTo("used");
    assertThat(claims.claim("signature:new", "used", MINUTE).join()).isEmpty();
  }

  @Test
  void refusesNewNamesOnlyUntilTheOldOnesExpire() {
    IntStream.range(0, 20).forEach(i -> claims.claim("signature:" + i, "used", MINUTE).join());
    assertThat(claims.claim("signature:new", "used", MINUTE)).isCompletedExceptionally();

    nanos += MINUTE.multipliedBy(5).toNanos();

    assertThat(claims.claim("signature:new", "used", MINUTE).join()).isEmpty();
  }
}
