package dev.sluice.scan;

import static java.util.Objects.requireNonNull;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The subset construction, straight into a table. The library's own takes most of the start-up
 * time, and cannot be stopped when an expression explodes.
 */
final class TableBuilder {
  private static final int MAX_STATES = 10_000;

  private final int[] classes = new int[256];
  private final int width;

  /** For each state of the source, triples of a first column, a last column and a target. */
  private final int[][] edges;

  private final BitSet accepting = new BitSet();
  private final List<BitSet> subsets = new ArrayList<>();
  private final Map<BitSet, Integer> subsetNumbers = new HashMap<>();

  private TableBuilder(Automaton source) {
    Set<State> states = source.getStates();
    width = assignClasses(states);
    Map<State, Integer> numbers = new HashMap<>();
    for (State state : states) {
      accepting.set(numbers.size(), state.isAccept());
      numbers.put(state, numbers.size());
    }
    edges = new int[states.size()][];
    numbers.forEach((state, number) -> edges[number] = edgesOf(state, numbers));
    BitSet initial = new BitSet();
    initial.set(requireNonNull(numbers.get(source.getInitialState())));
    subsets.add(initial);
    subsetNumbers.put(initial, TableDfa.INITIAL);
  }

  /** In the source, one char stands for each byte; it is in lower case if case is ignored. */
  static TableDfa build(Automaton source, boolean ignoreCase) {
    return new TableBuilder(source).table(ignoreCase);
  }

  private TableDfa table(boolean ignoreCase) {
    List<int[]> rows = new ArrayList<>();
    while (rows.size() < subsets.size()) {
      rows.add(row(subsets.get(rows.size())));
    }
    int[] table = new int[rows.size() * width];
    boolean[] accepts = new boolean[rows.size()];
    for (int state = 0; state < rows.size(); state++) {
      System.arraycopy(rows.get(state), 0, table, state * width, width);
      accepts[state] = subsets.get(state).intersects(accepting);
    }
    if (ignoreCase) {
      System.arraycopy(classes, 'a', classes, 'A', 26);
    }
    return new TableDfa(classes, width, table, accepts);
  }

  private int[] row(BitSet subset) {
    BitSet[] targets = new BitSet[width];
    for (int state = subset.nextSetBit(0); state >= 0; state = subset.nextSetBit(state + 1)) {
      int[] triples = edges[state];
      for (int i = 0; i < triples.length; i += 3) {
        for (int column = triples[i]; column <= triples[i + 1]; column++) {
          if (targets[column] == null) {
            targets[column] = new BitSet(edges.length);
          }
          targets[column].set(triples[i + 2]);
        }
      }
    }
    int[] row = new int[width];
    for (int column = 0; column < width; column++) {
      row[column] = targets[column] == null ? TableDfa.DEAD : number(targets[column]);
    }
    return row;
  }

  private int number(BitSet subset) {
    Integer known = subsetNumbers.putIfAbsent(subset, subsets.size());
    if (known != null) {
      return known;
    }
    if (subsets.size() == MAX_STATES) {
      throw new IllegalArgumentException("the automaton needs more than " + MAX_STATES + " states");
    }
    subsets.add(subset);
    return subsets.size() - 1;
  }

  /** Bytes that no transition tells apart share a column. */
  private int assignClasses(Set<State> states) {
    boolean[] beginsClass = new boolean[257];
    for (State state : states) {
      for (Transition transition : state.getTransitions()) {
        beginsClass[Math.min(transition.getMin(), 256)] = true;
        beginsClass[Math.min(transition.getMax() + 1, 256)] = true;
      }
    }
    for (int value = 1; value < 256; value++) {
      classes[value] = classes[value - 1] + (beginsClass[value] ? 1 : 0);
    }
    return classes[255] + 1;
  }

  private int[] edgesOf(State state, Map<State, Integer> numbers) {
    int[] triples = new int[state.getTransitions().size() * 3];
    int length = 0;
    for (Transition transition : state.getTransitions()) {
      if (transition.getMin() < 256) {
        triples[length++] = classes[transition.getMin()];
        triples[length++] = classes[Math.min(transition.getMax(), 255)];
        triples[length++] = requireNonNull(numbers.get(transition.getDest()));
      }
    }
    return Arrays.copyOf(triples, length);
  }
}
