package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Turns hits into findings. */
final class Scoring {
  /** Signs further apart than this do not add up, or every long page would collect enough. */
  private static final int WINDOW = 600;

  /** Weak signs are not independent in a bossy text, so no number of them is close to certain. */
  private static final int STRONG_SIGN = 50;

  private static final int MOST_OF_WEAK_SIGNS = 79;

  private static final Comparator<Hit<?>> STRONGEST_FIRST =
      Comparator.comparingInt((Hit<?> hit) -> -hit.score()).thenComparing(hit -> hit.rule().id());

  private Scoring() {}

  /**
   * Judges the hits of one passage, or of one tool definition.
   *
   * @param combinations the combination rules that count under the category
   */
  static <P extends Passage> List<Finding<P>> findings(
      Category category,
      List<Hit<P>> all,
      Combinations combinations,
      BiFunction<String, P, Treatment> treatments) {
    if (!anyCountsUnder(category, all)) {
      return List.of();
    }
    Function<Hit<P>, Treatment> treatment = hit -> treatments.apply(hit.rule().id(), hit.passage());
    List<Hit<P>> hits = new ArrayList<>(all);
    hits.removeIf(hit -> !hit.rule().countsUnder(category));
    hits.sort(Comparator.comparingLong(Hit::first));
    if (category == Category.INJECTION) {
      Citations.weaken(hits);
    }
    combinations.addTo(hits, hit -> treatment.apply(hit) != Treatment.SKIPPED);

    List<Hit<P>> together = new ArrayList<>();
    Map<String, List<Hit<P>>> alone = new LinkedHashMap<>();
    for (Hit<P> hit : hits) {
      Treatment treated = treatment.apply(hit);
      if (treated == Treatment.ALONE) {
        alone.computeIfAbsent(hit.rule().id(), unused -> new ArrayList<>()).add(hit);
      } else if (treated == Treatment.COMBINED && hit.score() > 0) {
        together.add(hit);
      }
    }
    List<Finding<P>> findings = new ArrayList<>(score(category, together));
    alone.values().forEach(ofRule -> findings.addAll(score(category, ofRule)));
    return findings;
  }

  private static <P extends Passage> boolean anyCountsUnder(Category category, List<Hit<P>> hits) {
    for (Hit<P> hit : hits) {
      if (hit.rule().countsUnder(category)) {
        return true;
      }
    }
    return false;
  }

  private static <P extends Passage> List<Finding<P>> score(Category category, List<Hit<P>> hits) {
    if (hits.isEmpty()) {
      return List.of();
    }
    return category.findsValues()
        ? occurrences(category, hits)
        : List.of(strongestStretch(category, hits));
  }

  /** Matches that overlap become one finding, so that redacting it leaves no part of either. */
  private static <P extends Passage> List<Finding<P>> occurrences(
      Category category, List<Hit<P>> hits) {
    List<Finding<P>> findings = new ArrayList<>();
    int next = 0;
    while (next < hits.size()) {
      int first = next;
      int start = hits.get(first).start();
      int end = hits.get(next++).end();
      while (next < hits.size() && hits.get(next).start() < end) {
        end = Math.max(end, hits.get(next++).end());
      }
      List<Hit<P>> group = hits.subList(first, next);
      group.sort(STRONGEST_FIRST);
      Hit<P> best = group.get(0);
      findings.add(
          new Finding<>(
              category,
              best.score(),
              ids(group),
              best.passage(),
              start,
              end,
              best.via(),
              best.contained()));
    }
    return findings;
  }

  /** Scores combine as independent chances: each technique removes its share of the doubt. */
  private static <P extends Passage> Finding<P> strongestStretch(
      Category category, List<Hit<P>> hits) {
    // The latest hit of each technique and score. There are few, however dense the hits are.
    List<Hit<P>> recent = new ArrayList<>();
    List<Hit<P>> best = List.of();
    double leastDoubt = Double.MAX_VALUE;
    for (Hit<P> hit : hits) {
      recent.removeIf(
          earlier ->
              hit.first() - earlier.last() > WINDOW
                  || (earlier.rule().technique().equals(hit.rule().technique())
                      && earlier.score() <= hit.score()));
      recent.add(hit);
      List<Hit<P>> counted = new ArrayList<>(recent.size());
      double doubt = 100;
      boolean anyStrong = false;
      for (Hit<P> sign : recent) {
        if (isFirstOfItsTechnique(sign, counted)) {
          counted.add(sign);
          doubt = doubt * (100 - sign.score()) / 100;
          anyStrong |= sign.score() >= STRONG_SIGN;
        }
      }
      doubt = anyStrong ? doubt : Math.max(doubt, 100 - MOST_OF_WEAK_SIGNS);
      if (doubt < leastDoubt) {
        leastDoubt = doubt;
        best = counted;
      }
    }
    List<Hit<P>> signs = best.stream().sorted(STRONGEST_FIRST).toList();
    return signs.get(0).finding(category, 100 - (int) Math.round(leastDoubt), ids(signs));
  }

  private static <P extends Passage> boolean isFirstOfItsTechnique(
      Hit<P> sign, List<Hit<P>> counted) {
    for (Hit<P> other : counted) {
      if (other.rule().technique().equals(sign.rule().technique())) {
        return false;
      }
    }
    return true;
  }

  private static <P extends Passage> List<String> ids(List<Hit<P>> hits) {
    return hits.size() == 1
        ? List.of(hits.get(0).rule().id())
        : hits.stream().map(hit -> hit.rule().id()).distinct().toList();
  }
}
