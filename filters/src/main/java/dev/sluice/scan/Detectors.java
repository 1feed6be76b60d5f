package dev.sluice.scan;

import java.util.List;
import java.util.stream.Stream;

/** The rules that have a {@link Detector}, behind the tests that spare most texts most of them. */
final class Detectors {
  /** Hears of each match, rule by rule. */
  interface Listener {
    void detected(Rule rule, int start, int end);
  }

  private record Entry(Rule rule, Detector detector, int shortest) {}

  private final Entry[] all;
  private final Entry[] withoutLongWord;
  private final int shortest;

  Detectors(List<Rule> rules) {
    all = rules.stream().map(Detectors::entryOf).toArray(Entry[]::new);
    withoutLongWord =
        Stream.of(all).filter(entry -> !entry.detector().needsLongWord()).toArray(Entry[]::new);
    shortest = Stream.of(all).mapToInt(Entry::shortest).min().orElse(Integer.MAX_VALUE);
  }

  private static Entry entryOf(Rule rule) {
    Detector detector = ((Rule.Detected) rule.condition()).detector();
    return new Entry(rule, detector, detector.shortest());
  }

  void find(byte[] bytes, int from, int to, Listener listener) {
    if (to - from < shortest) {
      return;
    }
    for (Entry entry : Alphabet.mayHaveLongWord(bytes, from, to) ? all : withoutLongWord) {
      if (to - from >= entry.shortest()) {
        entry
            .detector()
            .find(bytes, from, to, (start, end) -> listener.detected(entry.rule(), start, end));
      }
    }
  }
}
