package dev.sluice.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads from a rule's automaton the short strings with which its matches begin, so that nobody has
 * to keep a list of keywords in step with a pattern. An opening is folded (lower case, one kind of
 * white space), and each of its chars stands for a byte.
 */
final class Openings {
  static final int MAX_LENGTH = 8;

  /** With this many bytes leading to one state, the pattern has reached a class, not a word. */
  private static final int WIDE = 8;

  /** A pattern with more openings than this gets shorter ones. */
  private static final int MAX_COUNT = 2048;

  private record Edge(char folded, int target) {}

  private record Prefix(String text, int state, @Nullable Prefix parent) {
    boolean hasLooped() {
      for (Prefix earlier = parent; earlier != null; earlier = earlier.parent) {
        if (earlier.state == state) {
          return true;
        }
      }
      return false;
    }
  }

  private Openings() {}

  static int fold(int value) {
    return Text.isSpace(value) ? ' ' : Text.lowerCase(value);
  }

  static Set<String> of(TableDfa dfa) {
    Map<Integer, List<Edge>> edges = new HashMap<>();
    Set<String> openings = new HashSet<>();
    List<Prefix> growing = List.of(new Prefix("", TableDfa.INITIAL, null));
    for (int length = 0; length < MAX_LENGTH && growing.size() <= MAX_COUNT; length++) {
      List<Prefix> longer = new ArrayList<>();
      for (Prefix prefix : growing) {
        List<Edge> onward = edges.computeIfAbsent(prefix.state(), state -> literals(dfa, state));
        if (onward.isEmpty() || prefix.hasLooped()) {
          openings.add(prefix.text());
        } else {
          for (Edge edge : onward) {
            longer.add(new Prefix(prefix.text() + edge.folded(), edge.target(), prefix));
          }
        }
      }
      growing = longer;
    }
    for (Prefix prefix : growing) {
      openings.add(prefix.text());
    }
    if (openings.contains("")) {
      throw new IllegalArgumentException("a match must begin with literal text");
    }
    return openings;
  }

  /** The ways out of a state, or none if an opening has to end there. */
  private static List<Edge> literals(TableDfa dfa, int state) {
    if (dfa.accepts(state)) {
      return List.of();
    }
    List<Edge> edges = new ArrayList<>();
    for (int value = 0; value < 256; value++) {
      int target = dfa.next(state, (byte) value);
      int folded = fold(value);
      if (target != TableDfa.DEAD
          && (folded == value || target != dfa.next(state, (byte) folded))) {
        edges.add(new Edge((char) folded, target));
        if (countLeadingTo(target, edges) >= WIDE) {
          return List.of();
        }
      }
    }
    return edges;
  }

  private static int countLeadingTo(int target, List<Edge> edges) {
    int count = 0;
    for (Edge edge : edges) {
      count += edge.target() == target ? 1 : 0;
    }
    return count;
  }
}
