package dev.sluice.scan;

import java.util.BitSet;

/**
 * The bytes that can come after an opening, as the bits of a word. They spare many stops a look at
 * their rule: "move" begins no match in "moved".
 */
final class Followers {
  static final long ANY = -1;

  private static final int ALPHANUMERICS = 36;

  /** A bit for each letter and digit, and the rest shared among all other bytes. */
  private static final long[] BITS = new long[256];

  static {
    for (int value = 0; value < BITS.length; value++) {
      int folded = Openings.fold(value);
      int digit = folded < 0x80 ? Character.digit(folded, ALPHANUMERICS) : -1;
      int other = ALPHANUMERICS + folded % (Long.SIZE - ALPHANUMERICS);
      BITS[value] = 1L << (digit >= 0 ? digit : other);
    }
  }

  private Followers() {}

  static long bit(int value) {
    return BITS[value & 0xff];
  }

  /** Takes the position that the opening leads to. */
  static long of(Nfa nfa, int[] position, String opening, boolean endsInsideWords) {
    long followers = 0;
    if (Nfa.accepts(position)) {
      if (endsInsideWords || !endsInWord(opening)) {
        return ANY;
      }
      followers = ANY << ALPHANUMERICS;
    }
    BitSet next = new BitSet();
    for (int node : position) {
      nfa.reads(node).addFoldedTo(next);
    }
    for (int value = next.nextSetBit(0); value >= 0; value = next.nextSetBit(value + 1)) {
      followers |= bit(value);
    }
    return followers;
  }

  /** The letter of a written-out line break is no word, and a single letter may be that. */
  private static boolean endsInWord(String opening) {
    int last = opening.length() - 1;
    return last > 0
        && opening.charAt(last - 1) != '\\'
        && Alphabet.ALPHANUMERIC.has(opening.charAt(last));
  }
}
