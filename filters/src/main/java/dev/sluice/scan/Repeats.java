package dev.sluice.scan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Drops the hits of further readings that say nothing new. */
final class Repeats {
  private Repeats() {}

  /** Keeps the first {@code plain} hits, and the later ones that no earlier hit repeats. */
  static <P extends Passage> void dropFrom(List<Hit<P>> hits, int plain) {
    Map<String, TreeMap<Integer, Integer>> rangesByRule = new HashMap<>();
    int kept = 0;
    for (int i = 0; i < hits.size(); i++) {
      Hit<P> hit = hits.get(i);
      var ranges = rangesByRule.computeIfAbsent(hit.rule().id(), unused -> new TreeMap<>());
      if (i < plain || !repeats(hit, ranges)) {
        ranges.merge(hit.start(), hit.end(), Math::max);
        hits.set(kept++, hit);
      }
    }
    hits.subList(kept, hits.size()).clear();
  }

  /**
   * A value that a reading shows to be longer is kept, so that redaction takes all of it. But the
   * next line is not taken for the rest of a value that is complete without it.
   */
  private static boolean repeats(Hit<?> hit, NavigableMap<Integer, Integer> ranges) {
    if (hit.rule().category().findsValues() && !hit.via().contains("line_wrap")) {
      Map.Entry<Integer, Integer> around = ranges.floorEntry(hit.start());
      return around != null && around.getValue() >= hit.end();
    }
    Map.Entry<Integer, Integer> last = ranges.lowerEntry(hit.end());
    return last != null && last.getValue() > hit.start();
  }
}
