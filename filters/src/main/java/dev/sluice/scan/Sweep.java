package dev.sluice.scan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * The one pass over every byte: a flat table DFA (Aho-Corasick) that finds the openings of all
 * rules at once. Its size grows in step with the rules, and its speed does not depend on them.
 */
final class Sweep {
  /** Hears of each opening, in the order of their ends. */
  interface Listener {
    void opening(int rule, int start, int end);
  }

  private static final int[] NO_STOPS = {};

  private final int[] classes = new int[256];
  private final int width;

  /** Holds the offset of the next state's row, inverted if an opening ends in that state. */
  private final int[] table;

  /** For each state, pairs of a rule and the length of its opening. */
  private final int[][] stops;

  /** Takes the {@link Openings} of each rule, in the order that gives the rules their numbers. */
  Sweep(List<Set<String>> openings) {
    width = assignClasses(openings);
    List<int[]> rows = new ArrayList<>();
    List<int[]> ends = new ArrayList<>();
    rows.add(new int[width]);
    ends.add(NO_STOPS);
    for (int rule = 0; rule < openings.size(); rule++) {
      for (String opening : openings.get(rule)) {
        int state = insert(opening, rows, ends);
        ends.set(state, join(ends.get(state), new int[] {rule, opening.length()}));
      }
    }
    stops = ends.toArray(new int[0][]);
    addFallbacks(rows);
    table = new int[rows.size() * width];
    for (int state = 0; state < rows.size(); state++) {
      int[] row = rows.get(state);
      for (int column = 0; column < width; column++) {
        int offset = row[column] * width;
        table[state * width + column] = stops[row[column]].length == 0 ? offset : ~offset;
      }
    }
  }

  void run(byte[] bytes, int from, int to, Listener listener) {
    int[] table = this.table;
    int[] classes = this.classes;
    int row = 0;
    for (int at = from; at < to; at++) {
      row = table[row + classes[bytes[at] & 0xff]];
      if (row < 0) {
        row = ~row;
        report(stops[row / width], at + 1, listener);
      }
    }
  }

  private static void report(int[] pairs, int end, Listener listener) {
    for (int i = 0; i < pairs.length; i += 2) {
      listener.opening(pairs[i], end - pairs[i + 1], end);
    }
  }

  /** Gives a class to each byte that some opening holds; all others share class 0. */
  private int assignClasses(List<Set<String>> openings) {
    int count = 1;
    for (Set<String> ofRule : openings) {
      for (String opening : ofRule) {
        for (int i = 0; i < opening.length(); i++) {
          if (classes[opening.charAt(i)] == 0) {
            classes[opening.charAt(i)] = count++;
          }
        }
      }
    }
    for (int value = 0; value < 256; value++) {
      classes[value] = classes[Openings.fold(value)];
    }
    return count;
  }

  private int insert(String opening, List<int[]> rows, List<int[]> ends) {
    int state = 0;
    for (int i = 0; i < opening.length(); i++) {
      int[] row = rows.get(state);
      int column = classes[opening.charAt(i)];
      if (row[column] == 0) {
        row[column] = rows.size();
        rows.add(new int[width]);
        ends.add(NO_STOPS);
      }
      state = row[column];
    }
    return state;
  }

  /** Completes the trie: where a state has no edge, it acts as its longest known suffix does. */
  private void addFallbacks(List<int[]> rows) {
    int[] suffix = new int[rows.size()];
    Deque<Integer> queue = new ArrayDeque<>();
    Arrays.stream(rows.get(0)).filter(child -> child != 0).forEach(queue::add);
    while (!queue.isEmpty()) {
      int state = queue.remove();
      int[] row = rows.get(state);
      int[] fallback = rows.get(suffix[state]);
      stops[state] = join(stops[state], stops[suffix[state]]);
      for (int column = 0; column < width; column++) {
        if (row[column] == 0) {
          row[column] = fallback[column];
        } else {
          suffix[row[column]] = fallback[column];
          queue.add(row[column]);
        }
      }
    }
  }

  private static int[] join(int[] first, int[] second) {
    if (second.length == 0) {
      return first;
    }
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
