package dev.sluice.webhook;

import java.util.EnumMap;
import java.util.Map;

/** Counts the alerts that one webhook did not get, and knows when to tell it. Not thread-safe. */
final class Missed {
  private static final long NEVER = Long.MAX_VALUE;

  private final Map<Event, Long> counts = new EnumMap<>(Event.class);
  private long tellAt = NEVER;
  private long quietUntil;

  void suppressed(Event event, long windowEnd) {
    counts.merge(event, 1L, Long::sum);
    tellAt = Math.min(tellAt, Math.max(windowEnd, quietUntil));
  }

  /** These wait for {@link #receiverWorks}, or a dead receiver would be told of them for ever. */
  void failed(Map<Event, Long> alerts) {
    alerts.forEach((event, count) -> counts.merge(event, count, Long::sum));
  }

  void receiverWorks() {
    if (tellAt == NEVER && !counts.isEmpty()) {
      tellAt = quietUntil;
    }
  }

  /** What is to be told later is told now. */
  void hurry() {
    tellAt = tellAt == NEVER ? NEVER : 0;
  }

  boolean isDue(long now) {
    return now >= tellAt;
  }

  /** Starts again from zero, with nothing to tell before the given time. */
  Map<Event, Long> take(long nextNotBefore) {
    Map<Event, Long> taken = new EnumMap<>(counts);
    counts.clear();
    tellAt = NEVER;
    quietUntil = nextNotBefore;
    return taken;
  }
}
