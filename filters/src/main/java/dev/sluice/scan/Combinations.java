package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Adds a hit wherever the techniques that a combination rule names come together. Immutable. */
final class Combinations {
  private static final Comparator<Hit<?>> BY_START = Comparator.comparingLong(Hit::first);

  private final List<Rule> rules;

  /** For each technique, the numbers of the rules that it may begin. */
  private final Map<String, List<Integer>> begunBy = new HashMap<>();

  /** For each rule, the {@linkplain Ingredients#bit bits} of each entry of its {@code all_of}. */
  private final List<long[]> needs = new ArrayList<>();

  /** Takes the combinations that count under the category. */
  Combinations(List<Rule> all, Category category) {
    rules =
        all.stream()
            .filter(
                rule -> rule.condition() instanceof Rule.Combination && rule.countsUnder(category))
            .toList();
    for (int number = 0; number < rules.size(); number++) {
      List<Set<String>> allOf = conditionOf(rules.get(number)).allOf();
      needs.add(allOf.stream().mapToLong(Ingredients::bits).toArray());
      for (String technique : allOf.get(0)) {
        begunBy.computeIfAbsent(technique, unused -> new ArrayList<>()).add(number);
      }
    }
  }

  /**
   * Rules apply in order, so one may build on another.
   *
   * @param hits in the order of their starts, which they keep
   * @param wanted whether a hit counts; one that does not still rules a combination out, or an
   *     exemption could cause a finding
   */
  <P extends Passage> void addTo(List<Hit<P>> hits, Predicate<Hit<P>> wanted) {
    if (!anyMayBeMet(hits)) {
      return;
    }
    Map<String, List<Hit<P>>> byTechnique = new HashMap<>();
    for (Hit<P> hit : hits) {
      byTechnique.computeIfAbsent(hit.rule().technique(), unused -> new ArrayList<>()).add(hit);
    }
    TreeSet<Integer> due = new TreeSet<>();
    byTechnique.keySet().forEach(technique -> due.addAll(begunBy(technique)));
    int before = hits.size();
    for (Integer number = due.higher(-1); number != null; number = due.higher(number)) {
      Rule rule = rules.get(number);
      List<Hit<P>> made = hitsOf(rule, byTechnique, wanted);
      if (!made.isEmpty()) {
        hits.addAll(made);
        List<Hit<P>> ofTechnique =
            byTechnique.computeIfAbsent(rule.technique(), unused -> new ArrayList<>());
        ofTechnique.addAll(made);
        ofTechnique.sort(BY_START);
        due.addAll(begunBy(rule.technique()));
      }
    }
    if (hits.size() > before) {
      hits.sort(BY_START);
    }
  }

  /** A quick test, which spares most short passages the rest. */
  private <P extends Passage> boolean anyMayBeMet(List<Hit<P>> hits) {
    long present = 0;
    for (Hit<P> hit : hits) {
      present |= Ingredients.bit(hit.rule().technique());
    }
    for (Hit<P> hit : hits) {
      for (int number : begunBy(hit.rule().technique())) {
        if (meetsEach(needs.get(number), present)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean meetsEach(long[] entries, long present) {
    for (long any : entries) {
      if ((any & present) == 0) {
        return false;
      }
    }
    return true;
  }

  private List<Integer> begunBy(String technique) {
    return begunBy.getOrDefault(technique, List.of());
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
