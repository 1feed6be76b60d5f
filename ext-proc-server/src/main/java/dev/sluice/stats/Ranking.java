package dev.sluice.stats;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Counts by name. The rarest names are dropped to make room, so a count is a lower bound. */
final class Ranking {
  private final ToLongFunction<Counts> weight;
  private Map<String, Counts> byName = new HashMap<>();

  Ranking(ToLongFunction<Counts> weight) {
    this.weight = weight;
  }

  void add(String name, Counts counts) {
    if (!name.isEmpty()) {
      byName.merge(name, counts, Counts::plus);
    }
  }

  void addAll(Ranking other) {
    other.byName.forEach(this::add);
  }

  /** Keeps this many names, once there are over twice as many: sorting is then seldom needed. */
  void trimTo(int most) {
    if (byName.size() > 2 * most) {
      Map<String, Counts> kept = new HashMap<>();
      top(most).forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
      byName = kept;
    }
  }

  List<Map.Entry<String, Counts>> top(int most) {
    Comparator<Map.Entry<String, Counts>> heaviestFirst =
        Comparator.comparingLong(entry -> -weight.applyAsLong(entry.getValue()));
    return byName.entrySet().stream()
        .sorted(heaviestFirst.thenComparing(Map.Entry::getKey))
        .limit(most)
        .toList();
  }

  int size() {
    return byName.size();
  }
}
