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
  record Stop(CompiledRule rule, int length, @Nullable Stop next) {}

  static final int INITIAL = 0;

  /** Rows are numbered upwards from zero, and stops downwards from here. */
  static final int LAST_CELL = Character.MAX_VALUE;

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
    int[] columns = this.columns;
    char[] cells = this.cells;
    int rows = this.rows;
    int row = INITIAL;
    for (int at = from; at < to; at++) {
      row = cells[columns[bytes[at] & 0xff] + row];
      if (row >= rows) {
        row = report(LAST_CELL - row, at + 1, listener);
      }
    }
  }

  private int report(int index, int end, Listener listener) {
    for (Stop stop = stops[index]; stop != null; stop = stop.next()) {
      listener.opening(stop.rule(), end - stop.length(), end);
    }
    return resumes[index];
  }
}
