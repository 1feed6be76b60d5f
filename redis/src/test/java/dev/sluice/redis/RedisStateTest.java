package dev.sluice.redis;

import static dev.sluice.redis.Setup.assertCounts;
import static dev.sluice.redis.Setup.connected;
import static dev.sluice.redis.Setup.take;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.testkit.Redis;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RedisStateTest {
  @AutoClose private final Redis redis = Redis.start();
  @AutoClose private final Operator operator = new Operator(redis);

  @Test
  void twoReplicasAdmitExactlyTheLimitBetweenThem() {
    try (RedisState one = connected(redis.url());
        RedisState two = connected(redis.url())) {
      List<Charge> call = List.of(new Charge("b", new Rate(1, Duration.ofDays(1), 700), 1));
      assertThat(Crowd.admitted(List.of(one.rateLimits(), two.rateLimits()), 2_000, call))
          .isEqualTo(700);
      assertThat(one.failures() + two.failures()).isZero();
    }
  }

  @Test
  void aKeyIsVersionedTaggedAndExpiresWhenItsBucketIsFull() {
    try (RedisState state = connected(redis.url() + "/3")) {
      assertCounts(state, "agent");
      operator.commands.select(3);
      assertThat(operator.commands.get("test:limit:v1:{agent}:b")).matches("\\d{16} 2");
      assertThat(Duration.ofMillis(operator.commands.pttl("test:limit:v1:{agent}:b")))
          .isBetween(Duration.ofHours(47), Duration.ofHours(48).plusSeconds(1));
    }
  }

  @Test
  void aBucketRefillsOnTheClockOfRedis() {
    try (RedisState state = connected(redis.url())) {
      long yesterday = (Long.parseLong(operator.commands.time().get(0)) - 86_400) * 1_000_000;
      operator.commands.set("test:limit:v1:{agent}:b", yesterday + " 2");
      assertThat(take(state, "agent")).isEqualTo(Admission.ADMITTED);
      assertThat(take(state, "agent")).isInstanceOf(Admission.Refused.class);
    }
  }

  @Test
  void aLostScriptIsSentAgainWithoutAFailure() {
    try (RedisState state = connected(redis.url())) {
      operator.commands.scriptFlush();
      assertCounts(state, "agent");
      assertThat(state.failures()).isZero();
    }
  }

  @Test
  void aDamagedKeyCountsAsAFullBucket() {
    operator.commands.set("test:limit:v1:{text}:b", "not a bucket");
    operator.commands.lpush("test:limit:v1:{list}:b", "1");
    try (RedisState state = connected(redis.url())) {
      assertCounts(state, "text");
      assertCounts(state, "list");
    }
  }

  @Test
  void aCallAfterCloseGetsAnAnswer() {
    RedisState state = connected(redis.url());
    state.close();
    assertThat(state.isUp()).isFalse();
    assertThat(take(state, "agent")).isEqualTo(new Admission.Unavailable());
  }
}
