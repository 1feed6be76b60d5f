package dev.sluice.scan;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An anchored automaton over bytes, as one flat table with a column for each class of bytes.
 *
 * <p>A cell is worked out when some text first needs it, which takes about a microsecond. So
 * start-up builds no table, and most states of most rules never exist. Safe to share between
 * threads: a cell is written once, under the lock, and whoever finds one empty takes the lock.
 *
 * <p>A state is twice the number of its row, plus one if it accepts.
 */
final class TableDfa {
  static final int MAX_STATES = 10_000;
  private static final long MAX_WORK = 30_000_000;

  private static final int UNKNOWN = 0;
  static final int DEAD = 2;
  static final int INITIAL = 4;

  /** No state is as high as this. */
  static final int STATE_LIMIT = INITIAL + 2 * MAX_STATES;

  private final Nfa nfa;
  private final boolean ignoreCase;
  private final byte[] columns = new byte[256];
  private final int width;
  private final List<int[]> positions = new ArrayList<>();
  private final Map<IntBuffer, Integer> states = new HashMap<>();
  private volatile char[] table;

  TableDfa(Nfa nfa, boolean ignoreCase) {
    this.nfa = nfa;
    BitSet edges = nfa.edges();
    int column = 0;
    for (int value = 1; value < 256; value++) {
      column += edges.get(value) ? 1 : 0;
      columns[value] = (byte) column;
    }
    width = column + 1;
    if (ignoreCase) {
      // A class in a phrase holds both cases, and a single letter is in lower case.
      System.arraycopy(columns, 'a', columns, 'A', 26);
    }
    this.ignoreCase = ignoreCase;
    positions.add(nfa.initial());
    table = new char[8 * width];
  }

  static boolean accepts(int state) {
    return (state & 1) != 0;
  }

  int next(int state, byte value) {
    int next = table[cell(state, value & 0xff)];
    return next == UNKNOWN ? fill(state, value & 0xff) : next;
  }

  boolean ignoresCase() {
    return ignoreCase;
  }

  /**
   * Whether the automaton dies, from a state at {@code start}, without accepting. False if that
   * takes a cell that is still empty. Most stops of a sweep end here, so the loop calls nothing.
   */
  boolean isSurelyNoMatch(int reached, byte[] bytes, int start, int limit) {
    char[] cells = table;
    byte[] columns = this.columns;
    // A state that another thread has only just made may have no row here yet.
    int state = cell(reached, 0) < cells.length ? reached : UNKNOWN;
    for (int at = start; at < limit && state > DEAD && !accepts(state); at++) {
      state = cells[(state >> 1) * width + (columns[bytes[at] & 0xff] & 0xff)];
    }
    return state == DEAD;
  }

  /** The end of the longest match that begins at {@code start}, or {@code start} if none does. */
  int longestMatch(byte[] bytes, int start, int to) {
    int end = start;
    int state = INITIAL;
    for (int at = start; at < to && state != DEAD; at++) {
      state = next(state, bytes[at]);
      if (accepts(state)) {
        end = at + 1;
      }
    }
    return end;
  }

  /**
   * Works out every cell, which proves that no text can make the table outgrow its limit.
   *
   * @throws IllegalArgumentException if it would
   */
  synchronized void complete() {
    for (int index = 0; index < positions.size(); index++) {
      for (int value = 0; value < 256; value++) {
        if (table[cell(INITIAL + 2 * index, value)] == UNKNOWN) {
          fill(INITIAL + 2 * index, value);
        }
      }
      if (nfa.work() > MAX_WORK) {
        throw new IllegalArgumentException("the automaton takes too long to build");
      }
    }
  }

  private int cell(int state, int value) {
    return (state >> 1) * width + (columns[value] & 0xff);
  }

  private synchronized int fill(int state, int value) {
    int[] from = positions.get((state - INITIAL) >> 1);
    int[] position = nfa.step(from, ignoreCase ? Text.lowerCase(value) : value);
    int next = position.length == 0 ? DEAD : stateOf(position);
    char[] cells = table;
    cells[cell(state, value)] = (char) next;
    return next;
  }

  private int stateOf(int[] position) {
    IntBuffer key = IntBuffer.wrap(position);
    Integer known = states.get(key);
    if (known != null) {
      return known;
    }
    if (positions.size() == MAX_STATES) {
      throw new IllegalArgumentException("the automaton needs more than " + MAX_STATES + " states");
    }
    int state = INITIAL + 2 * positions.size() + (Nfa.accepts(position) ? 1 : 0);
    if (cell(state, 0) >= table.length) {
      table = Arrays.copyOf(table, cell(state, 0) * 2);
    }
    positions.add(position);
    states.put(key, state);
    return state;
  }
}
