package dev.sluice.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The one pass that every text gets: it finds the few bytes with which each disguise shows itself.
 * All cues advance together as the bits of one word (shift-and), which is quicker than a table DFA
 * because no look-up waits for the one before. Not thread-safe.
 */
final class Cues {
  private static final long[] ACCEPTS = new long[256];

  /** What a byte lets through as the first of two, shifted to where it is after the second. */
  private static final long[] ACCEPTS_EARLIER = new long[256];

  /** The bits, one of which must be set before a byte for it to complete a cue of the survey. */
  private static final long[] COMPLETES = new long[256];

  /** Belongs to no cue. It stays set during a survey, for the cues of a single byte. */
  private static final long ALWAYS = Long.MIN_VALUE;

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
    for (int value = 0; value < ACCEPTS.length; value++) {
      long ended = ACCEPTS[value] & SURVEYED;
      COMPLETES[value] = (ended & ~STARTS) >>> 1 | ((ended & STARTS) == 0 ? 0 : ALWAYS);
      ACCEPTS_EARLIER[value] = ACCEPTS[value] << 1 | STARTS | ALWAYS;
      ACCEPTS[value] |= ALWAYS;
    }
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
      if (last <= 0) {
        throw new IllegalStateException("the cues need more bits than a long has");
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

  /** See {@link Views#sift}. */
  void sift(byte[] bytes, int[] starts, int count, int steps, Neighbourhoods found, BitSet marked) {
    int end = starts[count];
    int text = -1;
    state = 0;
    int at = nextCue(bytes, 0, end, SURVEYED);
    while (at < end) {
      if (starts[text + 1] <= at) {
        Arrays.fill(resumeAt, 0);
        do {
          text++;
        } while (starts[text + 1] <= at);
      }
      int to = starts[text + 1] - 1;
      at = at == to ? to + 1 : follow(bytes, starts[text], to, at, SURVEYED, steps, found);
      if (!found.isEmpty()) {
        found.clear();
        marked.set(text);
        at = to;
      }
      at = nextCue(bytes, at, end, SURVEYED);
    }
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
      at = nextCue(bytes, follow(bytes, from, to, at, ends, steps, edits), to, ends);
    }
  }

  /** Acts on the cues that are complete at an offset, and returns where to go on. */
  private int follow(byte[] bytes, int from, int to, int cue, long ends, int steps, Edits edits) {
    int at = cue;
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
    return at;
  }

  private int nextCue(byte[] bytes, int from, int to, long ends) {
    long bits = state | ALWAYS;
    int at = from;
    if (ends == SURVEYED) {
      // Two bytes take no longer than one, since their look-ups do not depend on the bits.
      for (; at < to - 1; at += 2) {
        int first = bytes[at] & 0xff;
        long both = ACCEPTS_EARLIER[first] & ACCEPTS[bytes[at + 1] & 0xff];
        long after = (bits << 2 | (STARTS << 1 | STARTS | ALWAYS)) & both;
        if (((bits & COMPLETES[first]) | (after & SURVEYED)) != 0) {
          break;
        }
        bits = after;
      }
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
