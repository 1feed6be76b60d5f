package dev.sluice.scan;

/** An anchored automaton over bytes, as one flat table with a column for each class of bytes. */
final class TableDfa {
  static final int DEAD = -1;
  static final int INITIAL = 0;

  /** Enough bytes for everyday words to part ways with a rule. */
  private static final int GLANCE = 48;

  private final int[] classes;
  private final int width;
  private final int[] table;
  private final boolean[] accepting;

  TableDfa(int[] classes, int width, int[] table, boolean[] accepting) {
    this.classes = classes;
    this.width = width;
    this.table = table;
    this.accepting = accepting;
  }

  int size() {
    return accepting.length;
  }

  int next(int state, byte value) {
    return table[state * width + classes[value & 0xff]];
  }

  boolean accepts(int state) {
    return accepting[state];
  }

  /** False if a few bytes are enough to tell that no match begins at {@code start}. */
  boolean mayMatchAt(byte[] bytes, int start, int to) {
    int limit = start + Math.min(GLANCE, to - start);
    int state = INITIAL;
    for (int at = start; at < limit; at++) {
      state = next(state, bytes[at]);
      if (state == DEAD) {
        return false;
      }
      if (accepting[state]) {
        return true;
      }
    }
    return limit < to;
  }

  /** The end of the longest match that begins at {@code start}, or {@code start} if none does. */
  int longestMatch(byte[] bytes, int start, int to) {
    int end = start;
    int state = INITIAL;
    for (int at = start; at < to && state != DEAD; at++) {
      state = next(state, bytes[at]);
      if (state != DEAD && accepting[state]) {
        end = at + 1;
      }
    }
    return end;
  }
}
