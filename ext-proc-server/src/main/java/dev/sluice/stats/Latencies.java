package dev.sluice.stats;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A histogram of times. Not thread-safe. */
final class Latencies {
  /** From a lower to an upper bound, in milliseconds. The last bucket has both at its lower one. */
  record Bucket(double from, double to) implements Comparable<Bucket> {
    @Override
    public int compareTo(Bucket other) {
      return Double.compare(from, other.from);
    }
  }

  private final NavigableMap<Bucket, Long> counts = new TreeMap<>();

  void add(Bucket bucket, long count) {
    counts.merge(bucket, count, Long::sum);
  }

  void addAll(Latencies other) {
    other.counts.forEach(this::add);
  }

  boolean isEmpty() {
    return counts.isEmpty();
  }

  /** In milliseconds, as if the times were spread evenly in their buckets. It must not be empty. */
  double quantile(double share) {
    double rank = share * counts.values().stream().mapToLong(Long::longValue).sum();
    for (Map.Entry<Bucket, Long> entry : counts.entrySet()) {
      Bucket bucket = entry.getKey();
      long count = entry.getValue();
      if (rank <= count) {
        return bucket.from + (bucket.to - bucket.from) * rank / count;
      }
      rank -= count;
    }
    return counts.lastKey().to;
  }
}
