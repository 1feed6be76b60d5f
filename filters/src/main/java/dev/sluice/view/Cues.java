package dev.sluice.view;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The one pass that every text gets: it finds the few bytes with which each disguise shows itself.
 * All cues advance together as the bits of one word (shift-and), which is quicker than a table DFA
 * because no look-up waits for the one before. Not thread-safe.
 */
final class Cues {
  private static final long[] ACCEPTS = new long[256];
  private static final long[] ENDS = new long[Step.ALL.size()];
  private static final long STARTS;
  private static final long LONG_RUN;

  static {
    IntPredicate single = Ascii::isAlphanumeric;
    IntPredicate gap = Spacing::isSeparator;
    IntPredicate hex = value -> Ascii.digit(value, 16) >= 0;
    IntPredicate hexGap = Radix::separatesPairs;
    IntPredicate[] run = new IntPredicate[RadixRuns.SHORTEST];
    Arrays.fill(run, (IntPredicate) value -> Ascii.isToken(value) || value == '=');

    Layout layout = new Layout();
    LONG_RUN = layout.add(Step.RADIX, run);
    layout.add(Step.RADIX, hex, hex, hexGap, hex, hex, hexGap, hex, hex, hexGap, hex, hex, hexGap);
    layout.add(Step.ESCAPES, value -> value == '%' || value == '&' || value == '\\');
    layout.add(Step.ESCAPES, single, value -> value == '+');
    long odd = layout.add(Step.CHARACTERS, Characters::mayBeginWith);
    ENDS[Step.SEPARATORS.index()] = odd;
    layout.add(Step.LOOKALIKES, Lookalikes::mayBeginWith);
    layout.add(Step.WRAPPING, value -> value == '\n' || value == '\\');
    layout.add(Step.LEET, Ascii::isLetter, Leet::mayEndWord);
    layout.add(Step.LEET, Leet::standsForLetter, Ascii::isLetter);
    layout.add(Step.SPACING, single, gap, single, gap, single, single.negate());
    layout.add(Step.SPACING, single, gap, gap, single, gap, gap, single, single.negate());
    layout.add(Step.SPACING, single, gap, gap, gap, single, gap, gap, gap, single, gap);
    STARTS = layout.starts;
  }

  private static final class Layout {
    private long next = 1;
    private long starts;

    /** Returns the bit that is set when the cue is complete. */
    long add(Step step, IntPredicate... cue) {
      starts |= next;
      long last = next;
      for (IntPredicate place : cue) {
        last = next;
        next <<= 1;
        for (int value = 0; value < 256; value++) {
          ACCEPTS[value] |= place.test(value) ? last : 0;
        }
      }
      ENDS[step.index()] |= last;
      return last;
    }
  }

  private static final long ANY_END = Arrays.stream(ENDS).reduce(0, (all, end) -> all | end);

  private final Disguises disguises;
  private final int[] resumeAt = new int[ENDS.length];

  Cues(Disguises disguises) {
    this.disguises = disguises;
  }

  /** Finds where any of the steps, given as bits, has something to undo. */
  void survey(byte[] bytes, int from, int to, int steps, Neighbourhoods found) {
    run(bytes, from, to, ANY_END, steps, found);
  }

  void rewrite(byte[] bytes, int from, int to, Step step, Rewriter rewriter) {
    run(bytes, from, to, ENDS[step.index()], step.bit(), rewriter);
  }

  private void run(byte[] bytes, int from, int to, long ends, int steps, Edits edits) {
    boolean isFirst = true;
    long state = 0;
    int at = from;
    while (true) {
      for (; at < to; at++) {
        state = (state << 1 | STARTS) & ACCEPTS[bytes[at] & 0xff];
        if ((state & ends) != 0) {
          break;
        }
      }
      if (at >= to) {
        return;
      }
      if (isFirst) {
        Arrays.fill(resumeAt, 0);
        isFirst = false;
      }
      ask(bytes, from, to, at++, state, steps, edits);
      if ((state & ends & LONG_RUN) != 0) {
        while (at < to && Ascii.isToken(bytes[at])) {
          at++;
        }
        state = 0;
      }
    }
  }

  private void ask(byte[] bytes, int from, int to, int at, long state, int steps, Edits edits) {
    for (int step = 0; step < ENDS.length; step++) {
      if ((state & ENDS[step]) != 0 && (steps >> step & 1) != 0 && at >= resumeAt[step]) {
        if (edits instanceof Neighbourhoods found) {
          found.askedBy(1 << step);
        }
        resumeAt[step] = disguises.of(step).undo(bytes, from, to, at, edits);
      }
    }
  }
}
