package dev.sluice.limit;

/**
 * One bucket of the generic cell rate algorithm (GCRA). Times are in microseconds.
 *
 * <p>GCRA keeps the time at which the bucket will be full again. Here that time is kept in two
 * parts, {@code since + taken * window / limit}, so that an interval such as a third of a second is
 * never rounded and added up. The Redis script does the same sums in the same order, and has only
 * doubles: hence the doubles here.
 *
 * @param since when the bucket was last full
 * @param taken the calls admitted since then
 */
record Bucket(Rate rate, long since, long taken) {
  private static final double CENTURY = 100L * 365 * 86_400 * 1e6;

  static Bucket full(Rate rate, long now) {
    return new Bucket(rate, now, 0);
  }

  /** Whether this bucket can only be explained by a clock that has stepped back. */
  boolean isAheadOf(long now) {
    return now < since || !hasRegained(taken - rate.burst(), now);
  }

  /** Starts counting again from now, at worst as an empty bucket. */
  Bucket restartedAt(long now) {
    return new Bucket(rate, now, Math.min(taken, rate.burst()));
  }

  boolean isFull(long now) {
    return hasRegained(taken, now);
  }

  Bucket take(int calls) {
    return new Bucket(rate, since, taken + calls);
  }

  /** Zero if what was taken fits the burst, else the time until it would. */
  long timeUntilWithinBurst(long now) {
    return timeToRegain(taken - rate.burst(), now);
  }

  long timeUntilFull(long now) {
    return timeToRegain(taken, now);
  }

  private boolean hasRegained(long calls, long now) {
    return calls * window() <= (double) (now - since) * (double) rate.limit();
  }

  private long timeToRegain(long calls, long now) {
    if (hasRegained(calls, now)) {
      return 0;
    }
    double time = Math.ceil(calls * window() / rate.limit()) - (now - since);
    return (long) Math.max(1, Math.min(time, CENTURY));
  }

  private double window() {
    return rate.window().toSeconds() * 1e6 + rate.window().toNanosPart() / 1e3;
  }
}
