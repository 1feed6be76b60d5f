package dev.sluice.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.Rate;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.testkit.Redis;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The shipped script in a real Redis, whose clock is the one thing replaced. */
class RedisContractTest extends RateLimitStoreContract {
  /** Reads TIME from a hash, and drops expiry, which would follow the real clock. */
  private static final String TEST_CLOCK =
      """
      local real = redis
      local redis = {call = function(command, ...)
        if command == 'TIME' then return real.call('HMGET', 'clock', 'seconds', 'micros') end
        local reply = real.call(command, ...)
        if command == 'SET' then real.call('PERSIST', (...)) end
        return reply
      end}
      """;

  @AutoClose private static final Redis REDIS = Redis.start();

  @AutoClose private final Operator operator = new Operator(REDIS);
  private final RedisBuckets buckets = new RedisBuckets("", TEST_CLOCK);

  @BeforeEach
  void empty() {
    operator.commands.flushall();
  }

  @Override
  RateLimitStore store() {
    long now = micros.get();
    operator.commands.hset(
        "clock", Map.of("seconds", "" + now / 1_000_000, "micros", "" + now % 1_000_000));
    return new RateLimitStore() {
      @Override
      public CompletableFuture<Admission> take(String shard, List<Charge> charges) {
        return buckets.take(operator.connection.async(), shard, charges);
      }

      @Override
      public CompletableFuture<?> release(String shard, List<Charge> leases) {
        return buckets.release(operator.connection.async(), shard, leases);
      }
    };
  }

  @Test
  void agreesWithTheStoreInMemoryOnRandomTraffic() {
    Random random = new Random(7);
    List<Rate> rates =
        List.of(
            new Rate(3, Duration.ofSeconds(1), 3),
            new Rate(7, Duration.ofMillis(1_300), 11),
            new Rate(10_000_000, Duration.ofSeconds(1), 4),
            new Rate(9_999_991, Duration.ofDays(30), 6));
    RateLimitStore memory = new InMemoryRateLimitStore(() -> micros.get() * 1_000);
    int admitted = 0;
    for (int step = 0; step < 1_500; step++) {
      micros.addAndGet(random.nextBoolean() ? random.nextInt(2) : random.nextInt(600_000));
      List<Charge> charges = new ArrayList<>();
      for (int i = random.nextInt(rates.size()); i < rates.size(); i += 1 + random.nextInt(3)) {
        charges.add(new Charge("b" + i, rates.get(i), 1 + random.nextInt(4)));
      }
      Admission expected = memory.take("shard", charges).join();
      assertThat(store().take("shard", charges).join()).as("step %d", step).isEqualTo(expected);
      admitted += expected.equals(Admission.ADMITTED) ? 1 : 0;
    }
    assertThat(admitted).isBetween(300, 1_200);
  }
}
