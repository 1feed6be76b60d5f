package dev.sluice.scan;

/**
 * A table DFA that finds the openings of many rules at once, in one pass over the bytes. Its size
 * grows in step with the rules, and its speed hardly depends on them. Immutable.
 */
final class SweepTable {
  /** Hears of each opening, in the order of their ends. */
  interface Listener {
    /** No opening that is still to be reported begins before {@code earliest}. */
    void opening(Stop stop, int end, int earliest);
  }

  static final int INITIAL = 0;

  /** In the rows below this one, no opening has been begun. */
  static final int IDLE_ROWS = 3;

  /** Rows are numbered upwards from zero, and stops downwards from here. */
  static final int LAST_CELL = Character.MAX_VALUE;

  private static final int LANES = 4;
  private static final int LONGEST_LANE = 1000;

  /** A state depends on no more than an opening and the two bytes before it. */
  private static final int RUN_UP = Openings.MAX_LENGTH + 2;

  /** In a shorter text, the lanes would read little but their run-up. */
  private static final int SHORTEST_FOR_LANES = 3 * RUN_UP;

  /**
   * The stops of each lane, kept until they can be reported in order: how many chars are used, and
   * then pairs of a stop and the low bits of an offset. So a listener must start no sweep of its
   * own.
   */
  private static final ThreadLocal<char[][]> NOTED =
      ThreadLocal.withInitial(() -> new char[LANES][1 + 2 * LONGEST_LANE]);

  /** For each byte, where its column begins. So a step needs no multiplication. */
  private final int[] columns;

  /** Its length is a power of two: a masked index needs no range check, and no widening. */
  private final char[] cells;

  private final int rows;
  private final Stop[] stops;

  /** For each stop, the row from which to go on. */
  private final char[] resumes;

  /** For each stop, how many bytes the oldest attempt at an opening has read. */
  private final char[] depths;

  SweepTable(int[] columns, char[] cells, int rows, Stop[] stops, char[] resumes, char[] depths) {
    this.columns = columns;
    this.cells = cells;
    this.rows = rows;
    this.stops = stops;
    this.resumes = resumes;
    this.depths = depths;
  }

  /** Takes {@code from} for the start of a word. */
  void run(byte[] bytes, int from, int to, Listener listener) {
    if (to - from < SHORTEST_FOR_LANES) {
      runOneLane(bytes, from, to, INITIAL, listener);
      return;
    }
    char[][] noted = NOTED.get();
    int done = from;
    while (done < to) {
      int block = Math.max(from, Math.min(done - RUN_UP, to - SHORTEST_FOR_LANES));
      int stride = Math.min((to - block - RUN_UP) / LANES, LONGEST_LANE - RUN_UP - LANES);
      int length = Math.min(to - block - (LANES - 1) * stride, stride + RUN_UP + LANES);
      runLanes(bytes, block, stride, length, noted);
      for (int number = 0; number < LANES; number++) {
        int start = block + number * stride;
        char[] notes = noted[number];
        for (int i = 1; i < notes[0]; i += 2) {
          int end = start + (char) (notes[i + 1] - block) + 1;
          // An earlier lane has read what lies before.
          if (end > done) {
            report(notes[i], bytes, end, to, listener);
          }
        }
        done = Math.max(done, start + length);
      }
    }
  }

  /** The same, but it may leave out the openings that begin at {@code limit} or later. */
  void runForStartsBefore(int limit, byte[] bytes, int from, int to, Listener listener) {
    int row = runOneLane(bytes, from, limit, INITIAL, listener);
    for (int at = limit; at < to && row >= IDLE_ROWS; at++) {
      row = runOneLane(bytes, at, at + 1, row, listener);
    }
  }

  /** Sweeps a text, and tells whether more bytes could complete an opening that began in it. */
  boolean endsInsideOpening(byte[] bytes, int from, int to, Listener listener) {
    return runOneLane(bytes, from, to, INITIAL, listener) >= IDLE_ROWS;
  }

  private int runOneLane(byte[] bytes, int from, int to, int initial, Listener listener) {
    int[] columns = this.columns;
    char[] cells = this.cells;
    int mask = cells.length - 1;
    int rows = this.rows;
    int row = initial;
    for (int at = from; at < to; at++) {
      row = cells[(columns[bytes[at] & 0xff] + row) & mask];
      if (row >= rows) {
        row = report(LAST_CELL - row, bytes, at + 1, to, listener);
      }
    }
    return row;
  }

  /**
   * A look-up has to wait for the one before it, and most of a pass is that wait. So four lanes of
   * a block are read side by side. They overlap, and each finds its state in the one before's end.
   */
  private void runLanes(byte[] bytes, int block, int stride, int length, char[][] noted) {
    int[] columns = this.columns;
    char[] cells = this.cells;
    int mask = cells.length - 1;
    int rows = this.rows;
    int first = INITIAL;
    int second = INITIAL;
    int third = INITIAL;
    int fourth = INITIAL;
    for (char[] notes : noted) {
      notes[0] = 0;
    }
    for (int at = block; at < block + length; at++) {
      first = cells[(columns[bytes[at] & 0xff] + first) & mask];
      second = cells[(columns[bytes[at + stride] & 0xff] + second) & mask];
      third = cells[(columns[bytes[at + 2 * stride] & 0xff] + third) & mask];
      fourth = cells[(columns[bytes[at + 3 * stride] & 0xff] + fourth) & mask];
      if (first >= rows) {
        first = note(first, at, noted[0]);
      }
      if (second >= rows) {
        second = note(second, at, noted[1]);
      }
      if (third >= rows) {
        third = note(third, at, noted[2]);
      }
      if (fourth >= rows) {
        fourth = note(fourth, at, noted[3]);
      }
    }
  }

  /** Returns the row from which to go on. */
  private int note(int cell, int offset, char[] notes) {
    int used = notes[0];
    notes[used + 1] = (char) (LAST_CELL - cell);
    notes[used + 2] = (char) offset;
    notes[0] = (char) (used + 2);
    return resumes[LAST_CELL - cell];
  }

  private int report(int index, byte[] bytes, int end, int to, Listener listener) {
    long follower = end < to ? Followers.bit(bytes[end]) : Followers.ANY;
    for (Stop stop = stops[index]; stop != null; stop = stop.next()) {
      if ((stop.followers() & follower) != 0) {
        listener.opening(stop, end, end - depths[index]);
      }
    }
    return resumes[index];
  }
}
