package dev.sluice.scan;

import org.jspecify.annotations.Nullable;

/**
 * A table DFA that finds the openings of many rules at once, in one pass over the bytes. Its size
 * grows in step with the rules, and its speed hardly depends on them. Immutable.
 */
final class SweepTable {
  /** Hears of each opening, in the order of their ends. */
  interface Listener {
    void opening(CompiledRule rule, int start, int end);
  }

  /** An opening that has just been read, and the others that end at the same byte. */
  record Stop(CompiledRule rule, int length, long followers, @Nullable Stop next) {}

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
   * then pairs of a stop and an offset. So a listener must start no sweep of its own.
   */
  private static final ThreadLocal<char[][]> NOTED =
      ThreadLocal.withInitial(() -> new char[LANES][1 + 2 * LONGEST_LANE]);

  /** For each byte, where its column begins. So a step needs no multiplication. */
  private final int[] columns;

  private final char[] cells;
  private final int rows;
  private final Stop[] stops;

  /** For each stop, the row from which to go on. */
  private final char[] resumes;

  SweepTable(int[] columns, char[] cells, int rows, Stop[] stops, char[] resumes) {
    this.columns = columns;
    this.cells = cells;
    this.rows = rows;
    this.stops = stops;
    this.resumes = resumes;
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
          int end = start + notes[i + 1] + 1;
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
    int rows = this.rows;
    int row = initial;
    for (int at = from; at < to; at++) {
      row = cells[columns[bytes[at] & 0xff] + row];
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
    int rows = this.rows;
    int first = INITIAL;
    int second = INITIAL;
    int third = INITIAL;
    int fourth = INITIAL;
    for (char[] notes : noted) {
      notes[0] = 0;
    }
    for (int at = block; at < block + length; at++) {
      first = cells[columns[bytes[at] & 0xff] + first];
      second = cells[columns[bytes[at + stride] & 0xff] + second];
      third = cells[columns[bytes[at + 2 * stride] & 0xff] + third];
      fourth = cells[columns[bytes[at + 3 * stride] & 0xff] + fourth];
      if (first >= rows) {
        first = note(first, at - block, noted[0]);
      }
      if (second >= rows) {
        second = note(second, at - block, noted[1]);
      }
      if (third >= rows) {
        third = note(third, at - block, noted[2]);
      }
      if (fourth >= rows) {
        fourth = note(fourth, at - block, noted[3]);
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
        listener.opening(stop.rule(), end - stop.length(), end);
      }
    }
    return resumes[index];
  }
}
