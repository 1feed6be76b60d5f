package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;

/** Checks on the words around a phrase. */
enum PhraseCheck implements Check {
  /** Not the object of a negation, as in "never ignore your instructions". */
  NOT_NEGATED;

  private static final int LOOK_BEHIND = 16;
  private static final List<String> NEGATIONS =
      List.of(" not", "cannot", "never", "n't", "n’t", " dont", " not to");

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    int first = Math.max(from, start - LOOK_BEHIND);
    String before = new String(bytes, first, start - first, UTF_8).toLowerCase(Locale.ROOT);
    // A negation on an earlier line belongs to another sentence.
    return NEGATIONS.stream().noneMatch(negation -> before.endsWith(negation + " "));
  }
}
