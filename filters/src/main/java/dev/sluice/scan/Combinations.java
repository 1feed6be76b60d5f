package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Adds a hit wherever the techniques that a combination rule names come together. */
final class Combinations {
  private Combinations() {}

  /**
   * Rules apply in order, so one may build on another.
   *
   * @param hits in the order of their starts, which they keep
   */
  static <P extends Passage> void addTo(
      List<Hit<P>> hits, List<Rule> rules, Predicate<Hit<P>> wanted) {
    Map<String, List<Hit<P>>> byTechnique = new HashMap<>();
    hits.forEach(
        hit ->
            byTechnique
                .computeIfAbsent(hit.rule().technique(), unused -> new ArrayList<>())
                .add(hit));
    int before = hits.size();
    for (Rule rule : rules) {
      Rule.Combination combination = (Rule.Combination) rule.condition();
      List<Hit<P>> made = new ArrayList<>(0);
      for (String technique : combination.allOf().get(0)) {
        for (Hit<P> anchor : byTechnique.getOrDefault(technique, List.of())) {
          if (isMet(combination, anchor, byTechnique) && wanted.test(anchor.as(rule))) {
            made.add(anchor.as(rule));
          }
        }
      }
      if (!made.isEmpty()) {
        hits.addAll(made);
        List<Hit<P>> ofTechnique =
            byTechnique.computeIfAbsent(rule.technique(), unused -> new ArrayList<>());
        ofTechnique.addAll(made);
        ofTechnique.sort(Comparator.comparingLong(Hit::first));
      }
    }
    if (hits.size() > before) {
      hits.sort(Comparator.comparingLong(Hit::first));
    }
  }

  private static <P extends Passage> boolean isMet(
      Rule.Combination combination, Hit<P> anchor, Map<String, List<Hit<P>>> byTechnique) {
    long first = anchor.first() - combination.before();
    long last = anchor.last() + combination.after();
    Predicate<String> isNear =
        technique -> startsWithin(byTechnique.getOrDefault(technique, List.of()), first, last);
    return combination.allOf().stream().skip(1).allMatch(any -> any.stream().anyMatch(isNear))
        && combination.noneOf().stream().noneMatch(isNear);
  }

  private static <P extends Passage> boolean startsWithin(
      List<Hit<P>> hits, long first, long last) {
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
    return low < hits.size() && hits.get(low).first() <= last;
  }
}
