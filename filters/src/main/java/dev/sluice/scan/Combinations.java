package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Adds a hit wherever the techniques that a combination rule names come together. Immutable. */
final class Combinations {
  private static final Comparator<Hit<?>> BY_START = Comparator.comparingLong(Hit::first);

  private final List<Rule> rules;

  /** For each rule, the {@linkplain Ingredients#bit bits} of each entry of its {@code all_of}. */
  private final long[][] needs;

  /** Takes the combinations that count under the category. */
  Combinations(List<Rule> all, Category category) {
    rules =
        all.stream()
            .filter(
                rule -> rule.condition() instanceof Rule.Combination && rule.countsUnder(category))
            .toList();
    needs = rules.stream().map(Combinations::needsOf).toArray(long[][]::new);
  }

  private static long[] needsOf(Rule rule) {
    return conditionOf(rule).allOf().stream().mapToLong(Ingredients::bits).toArray();
  }

  /**
   * Rules apply in order, so one may build on another.
   *
   * @param hits in the order of their starts, which they keep
   * @param wanted whether a hit counts; one that does not still rules a combination out, or an
   *     exemption could cause a finding
   */
  <P extends Passage> void addTo(List<Hit<P>> hits, Predicate<Hit<P>> wanted) {
    long present = 0;
    for (Hit<P> hit : hits) {
      present |= Ingredients.bit(hit.rule().technique());
    }
    int number = nextThatMayBeMet(0, present);
    if (number == needs.length) {
      return;
    }
    Map<String, List<Hit<P>>> byTechnique = new HashMap<>();
    for (Hit<P> hit : hits) {
      byTechnique.computeIfAbsent(hit.rule().technique(), unused -> new ArrayList<>()).add(hit);
    }
    int before = hits.size();
    for (; number < needs.length; number = nextThatMayBeMet(number + 1, present)) {
      Rule rule = rules.get(number);
      List<Hit<P>> made = hitsOf(rule, byTechnique, wanted);
      if (!made.isEmpty()) {
        hits.addAll(made);
        List<Hit<P>> ofTechnique =
            byTechnique.computeIfAbsent(rule.technique(), unused -> new ArrayList<>());
        ofTechnique.addAll(made);
        ofTechnique.sort(BY_START);
        present |= Ingredients.bit(rule.technique());
      }
    }
    if (hits.size() > before) {
      hits.sort(BY_START);
    }
  }

  /** Goes by which techniques are present at all, wherever they are. */
  private int nextThatMayBeMet(int first, long present) {
    int number = first;
    while (number < needs.length && !meetsEach(needs[number], present)) {
      number++;
    }
    return number;
  }

  private static boolean meetsEach(long[] entries, long present) {
    for (long any : entries) {
      if ((any & present) == 0) {
        return false;
      }
    }
    return true;
  }

  private static <P extends Passage> List<Hit<P>> hitsOf(
      Rule rule, Map<String, List<Hit<P>>> byTechnique, Predicate<Hit<P>> wanted) {
    Rule.Combination combination = conditionOf(rule);
    List<Hit<P>> made = new ArrayList<>(0);
    for (String technique : combination.allOf().get(0)) {
      for (Hit<P> anchor : byTechnique.getOrDefault(technique, List.of())) {
        if (isMet(combination, anchor, byTechnique, wanted) && wanted.test(anchor)) {
          made.add(anchor.as(rule));
        }
      }
    }

    return made;
  }

  private static <P extends Passage> boolean isMet(
      Rule.Combination combination,
      Hit<P> anchor,
      Map<String, List<Hit<P>>> byTechnique,
      Predicate<Hit<P>> wanted) {
    long first = anchor.first() - combination.before();
    long last = anchor.last() + combination.after();
    for (int i = 1; i < combination.allOf().size(); i++) {
      if (!anyStartsWithin(combination.allOf().get(i), byTechnique, first, last, wanted)) {
        return false;
      }
    }
    return !anyStartsWithin(combination.noneOf(), byTechnique, first, last, any -> true);
  }

  private static <P extends Passage> boolean anyStartsWithin(
      Set<String> techniques,
      Map<String, List<Hit<P>>> byTechnique,
      long first,
      long last,
      Predicate<Hit<P>> counts) {
    for (String technique : techniques) {
      List<Hit<P>> hits = byTechnique.get(technique);
      if (hits != null && startsWithin(hits, first, last, counts)) {
        return true;
      }
    }
    return false;
  }

  private static <P extends Passage> boolean startsWithin(
      List<Hit<P>> hits, long first, long last, Predicate<Hit<P>> counts) {
    int low = 0;
    int high = hits.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (hits.get(middle).first() < first) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    for (int at = low; at < hits.size() && hits.get(at).first() <= last; at++) {
      if (counts.test(hits.get(at))) {
        return true;
      }
    }
    return false;
  }

  private static Rule.Combination conditionOf(Rule rule) {
    return (Rule.Combination) rule.condition();
  }
}
