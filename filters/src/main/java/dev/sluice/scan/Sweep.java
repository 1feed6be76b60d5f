package dev.sluice.scan;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The pass over every byte. Each set of categories has a table of its own, made when it is first
 * asked for, so that a rule which is off costs nothing. Safe to share between threads.
 */
final class Sweep {
  private final List<CompiledRule> rules;
  private final AtomicReferenceArray<SweepTable> tables =
      new AtomicReferenceArray<>(1 << Category.values().length);

  Sweep(List<CompiledRule> rules) {
    this.rules = rules;
  }

  /** Takes the {@linkplain Scan#bits bits} of the categories. */
  SweepTable table(int categories) {
    SweepTable table = tables.get(categories);
    return table == null ? build(categories) : table;
  }

  private synchronized SweepTable build(int categories) {
    if (tables.get(categories) == null) {
      tables.set(
          categories,
          SweepBuilder.build(
              rules.stream().filter(rule -> countsUnder(rule.rule(), categories)).toList()));
    }
    return tables.get(categories);
  }

  static boolean countsUnder(Rule rule, int categories) {
    for (Category category : Category.values()) {
      if ((Scan.bit(category) & categories) != 0 && rule.countsUnder(category)) {
        return true;
      }
    }
    return false;
  }
}
