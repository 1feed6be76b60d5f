package dev.sluice.view;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The one pass that every text gets: it finds the few bytes with which each disguise shows itself.
 * All cues advance together as the bits of one word (shift-and), which is quicker than a table DFA
 * because no look-up waits for the one before. Not thread-safe.
 */
final class Cues {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long[] ACCEPTS = new long[256];

  /** For each step, the bits that are set when one of its cues is complete. */
  private static final long[] ENDS = new long[Step.ALL.size()];

  /** For each such bit, how far before the cue's last byte the place to look at is. */
  private static final int[] LAGS = new int[Long.SIZE];

  /** For each such bit, the bits of the steps whose cue it ends. */
  private static final int[] STEPS = new int[Long.SIZE];

  private static final long STARTS;
  private static final long LONG_RUN;
  private static final long SURVEYED;

  /** A survey passes over the commonest escapes, while a rewrite stops at every backslash. */
  private static final long RARE_BACKSLASH;

  static {
    IntPredicate single = Ascii::isAlphanumeric;
    IntPredicate gap = Spacing::isSeparator;
    IntPredicate high = value -> Ascii.digit(value, 16) >= 2 && !anyOf("89abAB").test(value);
    IntPredicate low = value -> Ascii.digit(value, 16) >= 0;
    IntPredicate hexGap = Radix::separatesPairs;
    IntPredicate digit = value -> Ascii.isToken(value) || value == '=';
    IntPredicate[] run = new IntPredicate[RadixRuns.SHORTEST];
    Arrays.fill(run, digit);

    Layout layout = new Layout();
    // First, so that the lowest bits count the length of a run.
    LONG_RUN = layout.add(Step.RADIX, 0, run);
    layout.add(Step.RADIX, 0, high, low, hexGap, high, low, hexGap, high, low, hexGap);
    layout.add(Step.ESCAPES, 0, anyOf("%&+"));
    RARE_BACKSLASH = layout.add(Step.ESCAPES, 1, anyOf("\\"), anyOf("\"nrt").negate());
    long anyBackslash = layout.add(Step.ESCAPES, 0, anyOf("\\"));
    long unusual = layout.add(Step.CHARACTERS, 0, Characters::mayBeginWith);
    ENDS[Step.SEPARATORS.index()] = unusual;
    STEPS[Long.numberOfTrailingZeros(unusual)] |= Step.SEPARATORS.bit();
    layout.add(Step.LOOKALIKES, 0, Lookalikes::mayBeginWith);
    layout.add(Step.WRAPPING, 0, digit, anyOf("\r\n"));
    layout.add(Step.WRAPPING, 1, digit, anyOf("\\"), anyOf("rn"));
    layout.add(Step.WRAPPING, 1, anyOf("\n"), anyOf(">"));
    layout.add(Step.LEET, 0, Ascii::isLetter, Leet::mayEndWord);
    layout.add(Step.LEET, 0, Leet::standsForLetter, Ascii::isLetter);
    layout.add(Step.SPACING, 1, single, gap, single, gap, single, single.negate());
    layout.add(Step.SPACING, 1, single, gap, gap, single, gap, gap, single, single.negate());
    layout.add(Step.SPACING, 1, single, gap, gap, gap, single, gap);
    STARTS = layout.starts;
    SURVEYED = Arrays.stream(ENDS).reduce(0, (all, end) -> all | end) & ~anyBackslash;
  }

  private static final class Layout {
    private long next = 1;
    private long starts;

    /** Returns the bit that is set when the cue is complete. */
    long add(Step step, int lag, IntPredicate... cue) {
      starts |= next;
      long last = next;
      for (IntPredicate place : cue) {
        last = next;
        next <<= 1;
        for (int value = 0; value < 256; value++) {
          ACCEPTS[value] |= place.test(value) ? last : 0;
        }
      }
      if (last == 0) {
        throw new IllegalStateException("the cues need more than " + Long.SIZE + " bits");
      }
      ENDS[step.index()] |= last;
      STEPS[Long.numberOfTrailingZeros(last)] = step.bit();
      LAGS[Long.numberOfTrailingZeros(last)] = lag;
      return last;
    }
  }

  private final Disguises disguises;
  private final int[] resumeAt = new int[ENDS.length];
  private long state;

  Cues(Disguises disguises) {
    this.disguises = disguises;
  }

  private static IntPredicate anyOf(String bytes) {
    return value -> bytes.indexOf(value) >= 0;
  }

  /** Finds where any of the steps, given as bits, has something to undo. */
  void survey(byte[] bytes, int from, int to, int steps, Neighbourhoods found) {
    run(bytes, from, to, SURVEYED, steps, found);
  }

  void rewrite(byte[] bytes, int from, int to, Step step, Rewriter rewriter) {
    run(bytes, from, to, ENDS[step.index()] & ~RARE_BACKSLASH, step.bit(), rewriter);
  }

  private void run(byte[] bytes, int from, int to, long ends, int steps, Edits edits) {
    state = 0;
    int at = nextCue(bytes, from, to, ends);
    if (at < to) {
      Arrays.fill(resumeAt, 0);
    }
    while (at < to) {
      long complete = state & ends;
      if ((complete & ENDS[Step.LEET.index()]) != 0 && edits.isSurvey()) {
        // The digits of an id or a hash are no leetspeak: go straight to the cue of its run.
        int runCue = at + RadixRuns.SHORTEST - Long.bitCount(state & (2 * LONG_RUN - 1));
        if (runCue < to && Ascii.tokenEnd(bytes, at, runCue + 1) > runCue) {
          at = runCue;
          complete = LONG_RUN;
        }
      }
      ask(bytes, from, to, at++, complete, steps, edits);
      if ((complete & LONG_RUN) != 0) {
        at = Ascii.tokenEnd(bytes, at, to);
        // Keeps the cues that the run's last byte begins.
        state = STARTS & ACCEPTS[bytes[at - 1] & 0xff];
      }
      at = nextCue(bytes, at, to, ends);
    }
  }

  private int nextCue(byte[] bytes, int from, int to, long ends) {
    long bits = state;
    int at = from;
    // Nearly always, one test does for four bytes.
    for (; at < to - 3; at += 4) {
      int four = (int) INTS.get(bytes, at);
      long first = (bits << 1 | STARTS) & ACCEPTS[four & 0xff];
      long second = (first << 1 | STARTS) & ACCEPTS[four >>> 8 & 0xff];
      long third = (second << 1 | STARTS) & ACCEPTS[four >>> 16 & 0xff];
      long fourth = (third << 1 | STARTS) & ACCEPTS[four >>> 24];
      if (((first | second | third | fourth) & ends) != 0) {
        break;
      }
      bits = fourth;
    }
    for (; at < to; at++) {
      bits = (bits << 1 | STARTS) & ACCEPTS[bytes[at] & 0xff];
      if ((bits & ends) != 0) {
        state = bits;
        return at;
      }
    }
    return to;
  }

  private void ask(byte[] bytes, int from, int to, int at, long complete, int steps, Edits edits) {
    int asked = 0;
    for (long rest = complete; rest != 0; rest &= rest - 1) {
      asked |= STEPS[Long.numberOfTrailingZeros(rest)];
    }
    for (asked &= steps; asked != 0; asked &= asked - 1) {
      int step = Integer.numberOfTrailingZeros(asked);
      int place = at - LAGS[Long.numberOfTrailingZeros(complete & ENDS[step])];
      if (place >= resumeAt[step]) {
        if (edits instanceof Neighbourhoods found) {
          found.askedBy(1 << step);
        }
        resumeAt[step] = disguises.of(step).undo(bytes, from, to, place, edits);
      }
    }
  }
}
