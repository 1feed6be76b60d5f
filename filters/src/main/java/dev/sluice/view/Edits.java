package dev.sluice.view;

/** Hears what a {@link Disguise} would change. */
interface Edits {
  /**
   * Whether the only question is where a view is worth building. An edit too common to be worth one
   * is then left out, and one edit may stand for many.
   */
  boolean isSurvey();

  /** Puts up to 8 bytes, the first in the lowest bits, in place of a range. */
  void put(int start, int end, long packed, int length, Via via);

  default void remove(int start, int end, Via via) {
    put(start, end, 0, 0, via);
  }

  default void replace(int start, int end, int codePoint, Via via) {
    put(start, end, CodePoints.pack(codePoint), CodePoints.length(codePoint), via);
  }
}
