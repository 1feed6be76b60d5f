package dev.sluice.limit;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Counts in this process alone. Thread-safe.
 *
 * <p>A bucket is forgotten once it is full again. Past 100,000 buckets the least used are forgotten
 * early, and so start full.
 */
public final class InMemoryRateLimitStore implements RateLimitStore {
  private static final int MAX_BUCKETS = 100_000;
  private static final int LOCKS = 64;

  /** Nobody knows when a place will be free. */
  private static final long WAIT_FOR_A_PLACE = 1_000_000;

  private final LongSupplier nanoClock;
  private final Cache<Key, Bucket> buckets;
  // Calls that share a bucket share a shard, so the shard's lock makes a take atomic.
  private final Object[] locks = Stream.generate(Object::new).limit(LOCKS).toArray();

  /** How many places are leased. They die with this process, and so need not expire. */
  private final Map<Key, Integer> places = new ConcurrentHashMap<>();

  private final Map<Key, Integer> holders = new ConcurrentHashMap<>();

  private record Key(String shardOrHolder, String bucket) {}

  public InMemoryRateLimitStore() {
    this(System::nanoTime);
  }

  /** Counts on a clock that gives nanoseconds from any origin. */
  public InMemoryRateLimitStore(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    buckets =
        Caffeine.newBuilder()
            .maximumSize(MAX_BUCKETS)
            .ticker(nanoClock::getAsLong)
            .executor(Runnable::run)
            .expireAfter(Expiry.writing((Key key, Bucket bucket) -> lifetime(bucket)))
            .build();
  }

  @Override
  public CompletableFuture<Admission> take(String shard, List<Charge> charges) {
    synchronized (locks[Math.floorMod(shard.hashCode(), LOCKS)]) {
      return completedFuture(takeAllOrNone(shard, charges, now()));
    }
  }

  @Override
  public CompletableFuture<?> release(String shard, List<Charge> leases) {
    for (Charge lease : leases) {
      Integer count = holders.remove(new Key(lease.holder(), lease.bucket()));
      if (count != null) {
        places.computeIfPresent(
            new Key(shard, lease.bucket()), (key, taken) -> taken > count ? taken - count : null);
      }
    }
    return completedFuture(true);
  }

  /** How many buckets are held. */
  long size() {
    buckets.cleanUp();
    return buckets.estimatedSize();
  }

  private Admission takeAllOrNone(String shard, List<Charge> charges, long now) {
    Key[] keys = new Key[charges.size()];
    Bucket[] charged = new Bucket[keys.length];
    int slowest = 0;
    long longestWait = 0;
    for (int i = 0; i < keys.length; i++) {
      Charge charge = charges.get(i);
      keys[i] = new Key(shard, charge.bucket());
      long wait;
      if (charge.isLease()) {
        wait =
            places.getOrDefault(keys[i], 0) + charge.calls() > charge.rate().burst()
                ? WAIT_FOR_A_PLACE
                : 0;
      } else {
        charged[i] = load(keys[i], charge.rate(), now).take(charge.calls());
        wait = charged[i].timeUntilWithinBurst(now);
      }
      if (wait > longestWait) {
        slowest = i;
        longestWait = wait;
      }
    }
    if (longestWait > 0) {
      return new Admission.Refused(slowest, Duration.of(longestWait, ChronoUnit.MICROS));
    }
    for (int i = 0; i < keys.length; i++) {
      Charge charge = charges.get(i);
      if (charge.isLease()) {
        places.merge(keys[i], charge.calls(), Integer::sum);
        holders.put(new Key(charge.holder(), charge.bucket()), charge.calls());
      } else {
        buckets.put(keys[i], charged[i]);
      }
    }
    return Admission.ADMITTED;
  }

  private Bucket load(Key key, Rate rate, long now) {
    Bucket bucket = buckets.getIfPresent(key);
    if (bucket == null || bucket.isFull(now)) {
      return Bucket.full(rate, now);
    }
    if (bucket.isAheadOf(now)) {
      // Kept even if the call is refused, or the wait would start afresh at every try.
      bucket = bucket.restartedAt(now);
      buckets.put(key, bucket);
    }
    return bucket;
  }

  private Duration lifetime(Bucket bucket) {
    // The margin covers the time between Caffeine's reading of the clock and this one.
    return Duration.of(bucket.timeUntilFull(now()), ChronoUnit.MICROS).plusSeconds(1);
  }

  private long now() {
    return Math.floorDiv(nanoClock.getAsLong(), 1_000);
  }
}
