package dev.sluice.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.RateLimitStore;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Limits in Redis, behind the breaker. It renews this process's leases until they are released. */
final class RedisLimits implements RateLimitStore, AutoCloseable {
  /** So that two renewals can be lost before a lease is. */
  private static final int RENEWALS_IN_A_LEASE = 3;

  private static final Duration RELEASE_PAUSE = Duration.ofMillis(500);

  /** The task that renews some leases, and whether Redis may ever have heard of them. */
  private record Renewal(Future<?> task, AtomicBoolean sent) {}

  private final RedisBuckets buckets;
  private final Supplier<Link> link;
  private final Breaker breaker;
  private final OnFailure onFailure;
  private final RateLimitStore local;
  private final Map<List<Charge>, Renewal> renewals = new ConcurrentHashMap<>();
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
    List<Charge> leases = charges.stream().filter(Charge::isLease).toList();
    AtomicBoolean sent = new AtomicBoolean();
    return breaker
        .call(
            () -> {
              sent.set(true);
              return buckets.take(link.get().commands(), shard, charges);
            },
            () ->
                withoutRedis(shard, charges)
                    .thenApply(
                        admission -> {
                          // A Redis that is only slow still gives the places, to a call that is
                          // gone.
                          if (sent.get() && !leases.isEmpty() && !isAdmitted(admission)) {
                            keepReleasing(shard, leases);
                          }
                          return admission;
                        }))
        .thenApply(
            admission -> {
              if (isAdmitted(admission) && !leases.isEmpty()) {
                keepRenewing(shard, leases, sent);
              }
              return admission;
            });
  }

  private static boolean isAdmitted(Admission admission) {
    return admission instanceof Admission.Admitted;
  }

  private CompletableFuture<Admission> withoutRedis(String shard, List<Charge> charges) {
    return switch (onFailure) {
      case LOCAL -> local.take(shard, charges);
      case ALLOW -> completedFuture(Admission.ADMITTED);
      case DENY -> completedFuture(new Admission.Unavailable());
    };
  }

  /** A renewal also tells a Redis that is back, or was flushed, of the calls still in flight. */
  private void keepRenewing(String shard, List<Charge> leases, AtomicBoolean sent) {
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
                    sent.set(true);
                    var unused = buckets.renew(link.get().commands(), shard, leases);
                  }
                  return task;
                });
    renewals.put(
        leases,
        new Renewal(timer.scheduleAtFixedRate(renew, period, period, TimeUnit.NANOSECONDS), sent));
  }

  @Override
  public CompletableFuture<?> release(String shard, List<Charge> leases) {
    Renewal renewal = renewals.remove(leases);
    if (renewal != null) {
      renewal.task.cancel(false);
    }
    CompletableFuture<?> here = local.release(shard, leases);
    if (renewal != null && !renewal.sent.get()) {
      return here;
    }
    return here.thenCompose(
        done ->
            breaker.call(
                () -> buckets.release(link.get().commands(), shard, leases),
                () -> {
                  keepReleasing(shard, leases);
                  return completedFuture(true);
                }));
  }

  /** Or a short outage would cost a whole lease. It stops when the leases have ended anyway. */
  private void keepReleasing(String shard, List<Charge> leases) {
    long longest =
        leases.stream().mapToLong(lease -> lease.rate().window().toNanos()).max().orElse(0);
    releaseLater(shard, leases, longest / RELEASE_PAUSE.toNanos());
  }

  private void releaseLater(String shard, List<Charge> leases, long tries) {
    if (tries == 0) {
      return;
    }
    Supplier<CompletableFuture<Boolean>> again =
        () -> {
          releaseLater(shard, leases, tries - 1);
          return completedFuture(false);
        };
    Runnable attempt =
        () -> {
          var unused =
              breaker.isClosed()
                  ? breaker.call(() -> buckets.release(link.get().commands(), shard, leases), again)
                  : again.get();
        };
    var unused = timer.schedule(attempt, RELEASE_PAUSE.toNanos(), TimeUnit.NANOSECONDS);
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
