package dev.sluice.stats;

import java.util.NavigableMap;
import java.util.TreeMap;

/** The tallies of a span's steps, each under the second at which it begins. Not thread-safe. */
final class Ring {
  /** Generous, so that a name that turns up late in a step can still rise to the top. */
  private static final int NAMES_WHILE_OPEN = 1024;

  private static final int NAMES_ONCE_CLOSED = 32;

  private final Span span;
  private final NavigableMap<Long, Tally> steps = new TreeMap<>();

  Ring(Span span) {
    this.span = span;
  }

  void add(long second, Tally sample) {
    long start = startOfStepAt(second);
    Tally open = steps.get(start);
    if (open == null) {
      // Later steps exist only if the clock was set back.
      steps.keySet().removeIf(other -> other < oldestAt(second) || other > start);
      steps.values().forEach(closed -> closed.trimTo(NAMES_ONCE_CLOSED));
      open = new Tally();
      steps.put(start, open);
    }
    open.addAll(sample);
    open.trimTo(NAMES_WHILE_OPEN);
  }

  /** Every step up to that of this second, but none that ended before {@code since}. */
  NavigableMap<Long, Tally> upTo(long second, long since) {
    NavigableMap<Long, Tally> all = new TreeMap<>();
    long first = Math.max(oldestAt(second), startOfStepAt(Math.min(since, second)));
    for (long start = first; start <= second; start += span.stepSeconds) {
      all.put(start, steps.getOrDefault(start, new Tally()));
    }
    return all;
  }

  int names() {
    return steps.values().stream().mapToInt(step -> step.agents.size() + step.tools.size()).sum();
  }

  private long startOfStepAt(long second) {
    return second - Math.floorMod(second, span.stepSeconds);
  }

  private long oldestAt(long second) {
    return startOfStepAt(second) - (span.steps - 1) * span.stepSeconds;
  }
}
