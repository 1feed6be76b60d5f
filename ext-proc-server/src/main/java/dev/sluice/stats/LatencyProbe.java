package dev.sluice.stats;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.stats.Latencies.Bucket;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.CountAtBucket;
import io.micrometer.core.instrument.distribution.HistogramSnapshot;
import java.util.HashMap;
import java.util.Map;

/** Reads what a timer with cumulative buckets has recorded since the last look. */
final class LatencyProbe {
  private final Timer timer;
  private final Map<Bucket, Long> seen = new HashMap<>();

  LatencyProbe(Timer timer) {
    this.timer = timer;
  }

  void readInto(Latencies latencies) {
    HistogramSnapshot snapshot = timer.takeSnapshot();
    double from = 0;
    long below = 0;
    for (CountAtBucket upTo : snapshot.histogramCounts()) {
      double to = upTo.bucket(MILLISECONDS);
      read(new Bucket(from, to), (long) upTo.count() - below, latencies);
      from = to;
      below = (long) upTo.count();
    }
    read(new Bucket(from, from), snapshot.count() - below, latencies);
  }

  /** A snapshot is not atomic, so the last bucket may seem to shrink for a moment. */
  private void read(Bucket bucket, long count, Latencies latencies) {
    long fresh = count - seen.getOrDefault(bucket, 0L);
    if (fresh > 0) {
      seen.put(bucket, count);
      latencies.add(bucket, fresh);
    }
  }
}
