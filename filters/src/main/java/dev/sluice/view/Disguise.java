package dev.sluice.view;

/** One way to hide text, and how to undo it. Holds no state. */
interface Disguise {
  /**
   * Looks at the place in the text {@code from..to} where its {@linkplain Cues cue} ended, and
   * reports edits in order. Its time is bounded, or linear in what it skips.
   *
   * @return the offset before which it need not be asked again
   */
  int undo(byte[] bytes, int from, int to, int at, Edits edits);
}
