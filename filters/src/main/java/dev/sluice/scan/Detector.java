package dev.sluice.scan;

import java.util.List;

/**
 * Finds what has no literal beginning. It sees every passage, so it must be far quicker than a
 * pass.
 */
interface Detector {
  /** Hears of each match, in order. */
  interface Ranges {
    void add(int start, int end);
  }

  /** In lower case, the name in rule files. */
  String name();

  /** No match has fewer bytes than this. */
  default int shortest() {
    return 1;
  }

  /** Whether each match holds a {@linkplain Alphabet#mayHaveLongWord long word}. */
  default boolean needsLongWord() {
    return false;
  }

  void find(byte[] bytes, int from, int to, Ranges found);

  static List<Detector> all() {
    return List.of(ValueDetector.values());
  }
}
