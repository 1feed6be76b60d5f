package dev.sluice.redis;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import io.lettuce.core.api.async.RedisScriptingAsyncCommands;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Rate-limit buckets in Redis: their keys, and the calls to their scripts. */
final class RedisBuckets {
  /** Change the version whenever the script stores something else. */
  private static final String NAMESPACE = ":limit:v1:";

  // Never refused, so that it always writes: a full or read-only server still answers reads.
  private static final List<Charge> PROBE =
      List.of(
          new Charge("probe", new Rate(1_000_000, Duration.ofSeconds(1), Integer.MAX_VALUE), 1));

  private final String prefix;
  private final Script take;
  private final Script lease;

  /** The preamble is Lua that runs first, with which a test replaces the clock. */
  RedisBuckets(String keyPrefix, String preamble) {
    if (keyPrefix.contains("{") || keyPrefix.contains("}")) {
      throw new IllegalArgumentException("the Redis key prefix must not hold { or }");
    }
    prefix = keyPrefix + NAMESPACE;
    String shared = preamble + Script.read("places.lua");
    take = new Script(shared + Script.read("take.lua"));
    lease = new Script(shared + Script.read("lease.lua"));
  }

  CompletableFuture<Admission> take(
      RedisScriptingAsyncCommands<String, String> redis, String shard, List<Charge> charges) {
    return run(take, redis, shard, charges, "take").thenApply(RedisBuckets::admission);
  }

  CompletableFuture<Boolean> renew(
      RedisScriptingAsyncCommands<String, String> redis, String shard, List<Charge> leases) {
    return run(lease, redis, shard, leases, "renew").thenApply(reply -> true);
  }

  CompletableFuture<Boolean> release(
      RedisScriptingAsyncCommands<String, String> redis, String shard, List<Charge> leases) {
    return run(lease, redis, shard, leases, "release").thenApply(reply -> true);
  }

  private CompletableFuture<List<Long>> run(
      Script script,
      RedisScriptingAsyncCommands<String, String> redis,
      String shard,
      List<Charge> charges,
      String verb) {
    String[] keys = new String[charges.size()];
    String[] arguments = new String[5 * keys.length + 1];
    for (int i = 0; i < keys.length; i++) {
      Charge charge = charges.get(i);
      Duration window = charge.rate().window();
      keys[i] = prefix + "{" + shard + "}:" + charge.bucket();
      arguments[5 * i] = Long.toString(charge.rate().limit());
      arguments[5 * i + 1] = Double.toString(window.toSeconds() * 1e6 + window.toNanosPart() / 1e3);
      arguments[5 * i + 2] = Long.toString(charge.rate().burst());
      arguments[5 * i + 3] = Integer.toString(charge.calls());
      arguments[5 * i + 4] = charge.holder();
    }
    arguments[5 * keys.length] = verb;
    return script.run(redis, keys, arguments);
  }

  /** Does on every master what a call would do. */
  CompletableFuture<Void> probe(Link link) {
    return CompletableFuture.allOf(
        link.probeShards().get().stream()
            .map(shard -> take(link.commands(), shard, PROBE))
            .toArray(CompletableFuture<?>[]::new));
  }

  private static Admission admission(List<Long> reply) {
    long wait = reply.get(1);
    return wait == 0
        ? Admission.ADMITTED
        : new Admission.Refused(reply.get(0).intValue(), Duration.of(wait, ChronoUnit.MICROS));
  }
}
