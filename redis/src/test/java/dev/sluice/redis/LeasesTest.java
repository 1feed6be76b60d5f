package dev.sluice.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.limit.RateLimitStore;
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
  void outageLeavesNoPlaceTakenByACallThatEndedOrWasRefusedMeanwhile() {
    Rate two = new Rate(2, Duration.ofHours(1), 2);
    List<Charge> ended = List.of(new Charge("long", two, 1, "ended"));
    try (RedisState state =
        Setup.connected(REDIS.url(), setup -> setup.timeout = Duration.ofMillis(400))) {
      RateLimitStore limits = state.rateLimits();
      Setup.eventually(() -> limits.take("s", ended).join().equals(Admission.ADMITTED));

      REDIS.pause();
      try {
        assertThat(limits.take("s", List.of(new Charge("long", two, 1, "late"))).join())
            .isInstanceOf(Admission.Unavailable.class);
        Setup.eventually(() -> !state.isUp());
        limits.release("s", ended).join();
      } finally {
        REDIS.resume();
      }

      List<Charge> both = List.of(new Charge("long", two, 2, "next"));
      Setup.eventually(() -> limits.take("s", both).join().equals(Admission.ADMITTED));
    }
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
