package dev.sluice.scan;

import static java.util.Objects.requireNonNull;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** An anchored automaton over bytes, as one flat table with a column for each class of bytes. */
final class TableDfa {
  static final int DEAD = -1;

  /** Enough bytes for everyday words to part ways with a rule. */
  private static final int GLANCE = 48;

  private final int[] classes = new int[256];
  private final int width;
  private final int[] table;
  private final boolean[] accepting;
  private final int initial;

  /** The automaton must be deterministic, with one char standing for each byte. */
  TableDfa(Automaton automaton, boolean ignoreCase) {
    Map<State, Integer> numbers = new LinkedHashMap<>();
    boolean[] beginsClass = new boolean[257];
    for (State state : automaton.getStates()) {
      numbers.put(state, numbers.size());
      for (Transition transition : state.getTransitions()) {
        beginsClass[Math.min(transition.getMin(), 256)] = true;
        beginsClass[Math.min(transition.getMax() + 1, 256)] = true;
      }
    }
    for (int value = 1; value < 256; value++) {
      classes[value] = classes[value - 1] + (beginsClass[value] ? 1 : 0);
    }
    width = classes[255] + 1;
    table = new int[numbers.size() * width];
    accepting = new boolean[numbers.size()];
    initial = requireNonNull(numbers.get(automaton.getInitialState()));
    Arrays.fill(table, DEAD);
    numbers.forEach((state, number) -> fillRow(state, number, numbers));
    if (ignoreCase) {
      System.arraycopy(classes, 'a', classes, 'A', 26);
    }
  }

  private void fillRow(State state, int number, Map<State, Integer> numbers) {
    accepting[number] = state.isAccept();
    for (Transition transition : state.getTransitions()) {
      if (transition.getMin() < 256) {
        Arrays.fill(
            table,
            number * width + classes[transition.getMin()],
            number * width + classes[Math.min(transition.getMax(), 255)] + 1,
            requireNonNull(numbers.get(transition.getDest())));
      }
    }
  }

  int size() {
    return accepting.length;
  }

  int initial() {
    return initial;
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
    int state = initial;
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
    int state = initial;
    for (int at = start; at < to && state != DEAD; at++) {
      state = next(state, bytes[at]);
      if (state != DEAD && accepting[state]) {
        end = at + 1;
      }
    }
    return end;
  }
}
