package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The pass over every byte. Each set of categories has tables of its own, made when they are first
 * asked for, so that a rule which is off costs nothing. Safe to share between threads.
 */
final class Sweep {
  /**
   * What looks for one set of categories.
   *
   * @param nearby finds the {@link Ingredients}, if any are left out of {@code everywhere}
   */
  record Tables(SweepTable everywhere, @Nullable SweepTable nearby, Detectors detectors) {}

  private final List<CompiledRule> rules;
  private final List<Rule> detected;
  private final Ingredients ingredients;
  private final AtomicReferenceArray<Tables> tables =
      new AtomicReferenceArray<>(1 << Category.values().length);

  Sweep(List<CompiledRule> rules, List<Rule> detected, Ingredients ingredients) {
    this.detected = detected;
    this.rules = rules;
    this.ingredients = ingredients;
  }

  Ingredients ingredients() {
    return ingredients;
  }

  /** Takes the {@linkplain Scan#bits bits} of the categories. */
  Tables tables(int categories) {
    Tables known = tables.get(categories);
    return known == null ? build(categories) : known;
  }

  private synchronized Tables build(int categories) {
    if (tables.get(categories) == null) {
      // In a tool's definition, what begins a combination may be in another passage.
      boolean defers = (categories & Scan.bit(Category.TOOL_POISONING)) == 0;
      List<CompiledRule> everywhere = new ArrayList<>();
      List<CompiledRule> nearby = new ArrayList<>();
      for (CompiledRule rule : rules) {
        if (countsUnder(rule.rule(), categories)) {
          (defers && ingredients.includes(rule.rule().id()) ? nearby : everywhere).add(rule);
        }
      }
      List<Rule> wanted = detected.stream().filter(rule -> countsUnder(rule, categories)).toList();
      tables.set(
          categories,
          new Tables(
              SweepBuilder.build(everywhere),
              nearby.isEmpty() ? null : SweepBuilder.build(nearby),
              new Detectors(wanted)));
    }
    return tables.get(categories);
  }

  private static boolean countsUnder(Rule rule, int categories) {
    for (Category category : Category.values()) {
      if ((Scan.bit(category) & categories) != 0 && rule.countsUnder(category)) {
        return true;
      }
    }
    return false;
  }
}
