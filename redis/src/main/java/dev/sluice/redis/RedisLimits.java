package dev.sluice.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.RateLimitStore;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Limits in Redis, behind the breaker. It renews this process's leases until they are released. */
final class RedisLimits implements RateLimitStore, AutoCloseable {
  /** So that two renewals can be lost before a lease is. */
  private static final int RENEWALS_IN_A_LEASE = 3;

  private final RedisBuckets buckets;
  private final Supplier<Link> link;
  private final Breaker breaker;
  private final OnFailure onFailure;
  private final RateLimitStore local;
  private final Map<List<Charge>, Future<?>> renewals = new ConcurrentHashMap<>();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("sluice-leases", true));

  RedisLimits(
      RedisBuckets buckets,
      Supplier<Link> link,
      Breaker breaker,
      OnFailure onFailure,
      RateLimitStore local) {
    this.buckets = buckets;
    this.link = link;
    this.breaker = breaker;
    this.onFailure = onFailure;
    this.local = local;
    timer.setRemoveOnCancelPolicy(true);
    timer.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
  }

  @Override
  public CompletableFuture<Admission> take(String shard, List<Charge> charges) {
    return breaker
        .call(
            () -> buckets.take(link.get().commands(), shard, charges),
            () -> withoutRedis(shard, charges))
        .thenApply(
            admission -> {
              List<Charge> leases = charges.stream().filter(Charge::isLease).toList();
              if (admission instanceof Admission.Admitted && !leases.isEmpty()) {
                keepRenewing(shard, leases);
              }
              return admission;
            });
  }

  private CompletableFuture<Admission> withoutRedis(String shard, List<Charge> charges) {
    return switch (onFailure) {
      case LOCAL -> local.take(shard, charges);
      case ALLOW -> completedFuture(Admission.ADMITTED);
      case DENY -> completedFuture(new Admission.Unavailable());
    };
  }

  /** A renewal also tells a Redis that is back, or was flushed, of the calls still in flight. */
  private void keepRenewing(String shard, List<Charge> leases) {
    long period =
        leases.stream().mapToLong(lease -> lease.rate().window().toNanos()).min().orElseThrow()
            / RENEWALS_IN_A_LEASE;
    // Under the map's lock, so that no renewal is sent after the release.
    Runnable renew =
        () ->
            renewals.computeIfPresent(
                leases,
                (same, task) -> {
                  if (breaker.isClosed()) {
                    var unused = buckets.renew(link.get().commands(), shard, leases);
                  }
                  return task;
                });
    renewals.put(leases, timer.scheduleAtFixedRate(renew, period, period, TimeUnit.NANOSECONDS));
  }

  @Override
  public CompletableFuture<?> release(String shard, List<Charge> leases) {
    Future<?> renewal = renewals.remove(leases);
    if (renewal != null) {
      renewal.cancel(false);
    }
    return local
        .release(shard, leases)
        .thenCompose(
            done ->
                breaker.call(
                    () -> buckets.release(link.get().commands(), shard, leases),
                    () -> completedFuture(true)));
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
