package dev.sluice.scan;

/** Tells a match in a data field from one in prose. */
final class DataField {
  private DataField() {}

  /**
   * Judges the match at {@code start} of the text {@code from..to}, which is the passage or a
   * reading of it.
   */
  static boolean holds(Passage passage, byte[] bytes, int from, int to, int start) {
    return passage.isData();
  }
}
