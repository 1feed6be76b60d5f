package dev.sluice.scan;

/**
 * Finds the leftmost, longest match of one rule, in time linear in the bytes that it reads.
 *
 * <p>Trying each start in turn would be quadratic on text that keeps opening a match and never
 * completes one. So all attempts advance together, and of two that reach the same state only the
 * earlier goes on: their futures are the same. Not thread-safe.
 */
final class Search {
  /** How much of what was read beyond a match may be read again for the next one. */
  private static final int MAX_REREAD = 64;

  /** Its arrays are as large as the largest automaton, so each thread keeps one. */
  private static final ThreadLocal<Search> OF_THREAD = ThreadLocal.withInitial(Search::new);

  private final int[] states = new int[TableDfa.MAX_STATES + 1];
  private final int[] starts = new int[TableDfa.MAX_STATES + 1];
  private final long[] reachedInStep = new long[TableDfa.STATE_LIMIT];
  private long step;
  private int attempts;
  private int start;
  private int end;
  private int resumeAt;

  private Search() {}

  static Search ofThread() {
    return OF_THREAD.get();
  }

  /**
   * Reads the text {@code from..to}, beginning at {@code firstStart}, until a match is complete, or
   * until {@code lastStart} is passed and no attempt is alive.
   */
  boolean find(CompiledRule rule, byte[] bytes, int from, int to, int firstStart, int lastStart) {
    attempts = 0;
    end = -1;
    int at = firstStart;
    while (at < to && (attempts > 0 || (end < 0 && at <= lastStart))) {
      if (end < 0 && rule.isEdge(bytes, from, to, at)) {
        states[attempts] = TableDfa.INITIAL;
        starts[attempts++] = at;
      }
      int accepted = advance(rule.dfa(), bytes[at++]);
      if (accepted >= 0 && rule.isEdge(bytes, from, to, at)) {
        start = starts[accepted];
        end = at;
        attempts = accepted + 1;
      }
    }
    resumeAt = end < 0 ? at : Math.max(end, at - MAX_REREAD);
    return end >= 0;
  }

  /** Moves every attempt on by one byte. Returns the earliest that now accepts, or -1. */
  private int advance(TableDfa dfa, byte next) {
    step++;
    int accepted = -1;
    int kept = 0;
    for (int i = 0; i < attempts; i++) {
      int state = dfa.next(states[i], next);
      if (state != TableDfa.DEAD && reachedInStep[state] != step) {
        reachedInStep[state] = step;
        if (accepted < 0 && TableDfa.accepts(state)) {
          accepted = kept;
        }
        states[kept] = state;
        starts[kept++] = starts[i];
      }
    }
    attempts = kept;
    return accepted;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Where the next search should begin. */
  int resumeAt() {
    return resumeAt;
  }
}
