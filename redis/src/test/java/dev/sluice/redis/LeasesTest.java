package dev.sluice.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.testkit.Redis;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LeasesTest {
  @AutoClose private static final Redis REDIS = Redis.start();

  private static List<Charge> lease(String holder) {
    return List.of(new Charge("open", new Rate(1, Duration.ofSeconds(2), 1), 1, holder));
  }

  @Test
  void leaseIsRenewedWhileItsReplicaLivesAndExpiresWhenItDies() {
    try (RedisState survivor = Setup.connected(REDIS.url());
        Operator operator = new Operator(REDIS)) {
      try (RedisState doomed = Setup.connected(REDIS.url())) {
        assertThat(doomed.rateLimits().take("s", lease("a")).join()).isEqualTo(Admission.ADMITTED);
        String key = "test:limit:v1:{s}:open";
        double firstEnd = operator.commands.zscore(key, "a:1");
        Setup.eventually(
            () ->
                operator.commands.zrangeWithScores(key, 0, 0).stream()
                    .anyMatch(held -> held.getScore() > firstEnd + 2e6));

        assertThat(survivor.rateLimits().take("s", lease("b")).join())
            .isInstanceOf(Admission.Refused.class);
      }

      Setup.eventually(
          () -> survivor.rateLimits().take("s", lease("b")).join().equals(Admission.ADMITTED));
    }
  }
}
