package dev.sluice.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Reads from a rule's automaton the short strings with which its matches begin, so that nobody has
 * to keep a list of keywords in step with a pattern. An opening is {@linkplain #fold folded}, and
 * each of its chars stands for a byte. The commonest grows first, until all are rare or the rule
 * has had its share of the sweep.
 */
final class Openings {
  static final int MAX_LENGTH = 20;

  /** A step that takes this many bytes is a class, with which no match may begin. */
  private static final int WIDE = 8;

  /** Further on, a class as narrow as the digits is still worth following. */
  private static final int TOO_WIDE = 12;

  /** How many prefixes the smallest rule may have. A larger one gets more. */
  private static final int SHARE = 200;

  private static final int LARGEST_SHARE = 3000;

  private static final class Prefix implements Comparable<Prefix> {
    final String text;
    final int[] position;
    final int rarity;

    Prefix(String text, int[] position, int rarity) {
      this.text = text;
      this.position = position;
      this.rarity = rarity;
    }

    @Override
    public int compareTo(Prefix other) {
      return Integer.compare(rarity, other.rarity);
    }
  }

  /** An opening, and its {@link Followers}. */
  record Opening(String text, long followers) {}

  private Openings() {}

  /**
   * Makes one of bytes that a phrase does not tell apart: kinds of white space, and the two cases
   * of ASCII and of most Latin, Greek and Cyrillic letters. That it confuses some others does no
   * harm, since an opening only says where to look.
   */
  static int fold(int value) {
    if (value < 0x80) {
      return Text.isSpace(value) ? ' ' : Text.lowerCase(value);
    }
    return value < 0xc0 ? value & ~0x20 : value < 0xe0 ? value | 1 : value;
  }

  static void requireLiteralStart(Nfa nfa) {
    if (onward(nfa, nfa.initial(), WIDE).isEmpty()) {
      throw new IllegalArgumentException("a match must begin with literal text");
    }
  }

  static List<Opening> of(Nfa nfa, boolean endsInsideWords) {
    List<Opening> openings = new ArrayList<>();
    Queue<Prefix> growing = new PriorityQueue<>();
    growing.add(new Prefix("", nfa.initial(), 0));
    int share = Math.min(SHARE + nfa.size() / 2, LARGEST_SHARE);
    while (!growing.isEmpty()) {
      Prefix prefix = growing.remove();
      BitSet onward = onward(nfa, prefix.position, TOO_WIDE);
      if (share <= 0 || onward.isEmpty()) {
        openings.add(
            new Opening(
                prefix.text, Followers.of(nfa, prefix.position, prefix.text, endsInsideWords)));
        continue;
      }
      for (int value = onward.nextSetBit(0); value >= 0; value = onward.nextSetBit(value + 1)) {
        share--;
        String text = prefix.text.concat(String.valueOf((char) value));
        int rarity = prefix.rarity + Rarity.ofLast(text);
        if (rarity >= Rarity.ENOUGH || text.length() == MAX_LENGTH) {
          openings.add(new Opening(text, Followers.ANY));
        } else {
          growing.add(new Prefix(text, nfa.stepFolded(prefix.position, value), rarity));
        }
      }
    }
    return openings;
  }

  /** The folded bytes that may come next, or none if an opening has to end here. */
  private static BitSet onward(Nfa nfa, int[] position, int tooWide) {
    BitSet onward = new BitSet();
    if (Nfa.accepts(position)) {
      return onward;
    }
    for (int node : position) {
      if (nfa.reads(node).foldedCount() >= tooWide) {
        return new BitSet();
      }
      nfa.reads(node).addFoldedTo(onward);
    }
    return onward;
  }
}
