package dev.sluice.receipt;

import java.time.Instant;
import java.util.Comparator;
import java.util.SortedSet;
import java.util.TreeSet;

/** Decisions that have no receipt. Not thread-safe. */
final class Gap {
  static final String QUEUE = "queue";
  static final String DISK = "disk";

  private final SortedSet<String> causes = new TreeSet<>(Comparator.reverseOrder());
  private long lost;
  private Instant from = Instant.MAX;
  private Instant to = Instant.MIN;

  void add(Instant time, String cause) {
    causes.add(cause);
    widen(1, time, time);
  }

  void add(Gap other) {
    causes.addAll(other.causes);
    widen(other.lost, other.from, other.to);
  }

  private void widen(long more, Instant first, Instant last) {
    lost += more;
    from = first.isBefore(from) ? first : from;
    to = last.isAfter(to) ? last : to;
  }

  long lost() {
    return lost;
  }

  String statement() {
    return "gap?lost="
        + lost
        + ";from="
        + from
        + ";to="
        + to
        + ";cause="
        + String.join(",", causes);
  }
}
