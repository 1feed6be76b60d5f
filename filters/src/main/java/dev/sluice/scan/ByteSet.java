package dev.sluice.scan;

import java.util.BitSet;

/** The bytes that one step of an expression accepts. Immutable. */
final class ByteSet implements Syntax {
  private static final ByteSet[] SINGLE = new ByteSet[256];

  static {
    for (int value = 0; value < 256; value++) {
      BitSet members = new BitSet();
      members.set(value);
      SINGLE[value] = new ByteSet(members);
    }
  }

  private final BitSet members;
  private final BitSet edges = new BitSet();
  private final BitSet folded = new BitSet();

  ByteSet(BitSet members) {
    this.members = members;
    for (int value = members.nextSetBit(0); value >= 0; value = members.nextSetBit(value + 1)) {
      edges.flip(value, value + 2);
      folded.set(Openings.fold(value));
    }
  }

  static ByteSet of(int value) {
    return SINGLE[value];
  }

  boolean contains(int value) {
    return members.get(value);
  }

  /** Marks each byte that is in this set while the one below it is not, or the reverse. */
  void addEdgesTo(BitSet all) {
    all.or(edges);
  }

  boolean containsFolded(int value) {
    return folded.get(value);
  }

  int foldedCount() {
    return folded.cardinality();
  }

  void addFoldedTo(BitSet all) {
    all.or(folded);
  }
}
