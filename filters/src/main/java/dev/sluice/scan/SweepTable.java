package dev.sluice.scan;

import java.util.Arrays;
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

  private static final int LANES = 4;
  private static final int SHORTEST_BLOCK = 256;
  private static final int LONGEST_BLOCK = 4000;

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
    int at = from;
    if (to - from >= SHORTEST_BLOCK) {
      Noted noted = new Noted();
      while (to - at >= SHORTEST_BLOCK) {
        int lane = Math.min(to - at, LONGEST_BLOCK) / LANES;
        runLanes(bytes, from, at, lane, noted);
        noted.report(at, listener);
        at += LANES * lane;
      }
    }
    int[] columns = this.columns;
    char[] cells = this.cells;
    int rows = this.rows;
    for (int row = rowAt(bytes, from, at); at < to; at++) {
      row = cells[columns[bytes[at] & 0xff] + row];
      if (row >= rows) {
        row = report(LAST_CELL - row, at + 1, listener);
      }
    }
  }

  /**
   * A look-up has to wait for the one before it, and most of a pass is that wait. So four lanes of
   * a block are read side by side.
   */
  private void runLanes(byte[] bytes, int from, int block, int lane, Noted noted) {
    int[] columns = this.columns;
    char[] cells = this.cells;
    int rows = this.rows;
    int first = rowAt(bytes, from, block);
    int second = rowAt(bytes, from, block + lane);
    int third = rowAt(bytes, from, block + 2 * lane);
    int fourth = rowAt(bytes, from, block + 3 * lane);
    int end = block + lane;
    for (int at = block; at < end; at++) {
      for (; at < end; at++) {
        first = cells[columns[bytes[at] & 0xff] + first];
        second = cells[columns[bytes[at + lane] & 0xff] + second];
        third = cells[columns[bytes[at + 2 * lane] & 0xff] + third];
        fourth = cells[columns[bytes[at + 3 * lane] & 0xff] + fourth];
        if (first >= rows || second >= rows || third >= rows || fourth >= rows) {
          break;
        }
      }
      first = noted.pass(first, at - block);
      second = noted.pass(second, at - block + lane);
      third = noted.pass(third, at - block + 2 * lane);
      fourth = noted.pass(fourth, at - block + 3 * lane);
    }
  }

  /** The state at an offset, which depends on no more than an opening and the bytes before it. */
  private int rowAt(byte[] bytes, int from, int offset) {
    int row = INITIAL;
    for (int at = Math.max(from, offset - Openings.MAX_LENGTH - 2); at < offset; at++) {
      row = cells[columns[bytes[at] & 0xff] + row];
      if (row >= rows) {
        row = resumes[LAST_CELL - row];
      }
    }
    return row;
  }

  /** The stops in a block, kept until they can be reported in order. */
  private final class Noted {
    /** Each is an offset in the block, above the number of a stop. */
    private int[] entries = new int[32];

    private int count;

    /** Notes a cell if it is a stop, and returns the row from which to go on. */
    int pass(int cell, int offset) {
      if (cell < rows) {
        return cell;
      }
      if (count == entries.length) {
        entries = Arrays.copyOf(entries, 2 * count);
      }
      entries[count++] = offset << Character.SIZE | (LAST_CELL - cell);
      return resumes[LAST_CELL - cell];
    }

    void report(int block, Listener listener) {
      Arrays.sort(entries, 0, count);
      for (int i = 0; i < count; i++) {
        int end = block + (entries[i] >> Character.SIZE) + 1;
        SweepTable.this.report((char) entries[i], end, listener);
      }
      count = 0;
    }
  }

  private int report(int index, int end, Listener listener) {
    for (Stop stop = stops[index]; stop != null; stop = stop.next()) {
      listener.opening(stop.rule(), end - stop.length(), end);
    }
    return resumes[index];
  }
}
