package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** A JSON key and its string as one text, in which the key can be a rule's context. Reused. */
final class KeyedValue implements SweepTable.Listener {
  private static final byte[] BETWEEN = "\": \"".getBytes(US_ASCII);
  private static final int SHORTEST_VALUE = 3;

  /** A context is at the end of a key, and what it names at the beginning of the value. */
  private static final int OF_KEY = 64;

  private static final int OF_VALUE = 16 << 10;

  /** An opening can run on from a context into a value. */
  private static final int PEEK = Openings.MAX_LENGTH;

  private final Clues clues;
  private byte[] bytes = {};
  private int valueStart;
  private int valueEnd;
  private boolean isOpen;

  KeyedValue(Clues clues) {
    this.clues = clues;
  }

  /**
   * False if {@link #join} can succeed with no value, which is worth knowing of a key that repeats.
   */
  boolean mayJoin(Passage key, int categories) {
    begin(key);
    SweepTable contexts = clues.contexts().tables(categories).everywhere();
    return contexts.endsInsideOpening(bytes, 0, valueStart - 1, this) || isOpen;
  }

  /** Puts the two together, if some rule's context runs from the key to the value. */
  boolean join(Passage key, Passage value, int categories) {
    int length = Math.min(value.to() - value.from(), OF_VALUE);
    if (length < SHORTEST_VALUE) {
      return false;
    }
    begin(key);
    append(value, Math.min(length, PEEK));
    clues
        .contexts()
        .tables(categories)
        .everywhere()
        .runForStartsBefore(valueStart, bytes, 0, valueEnd, this);
    // After a number or the like, a key is followed by a string that is not its own.
    if (!isOpen || value.key() == null) {
      return false;
    }
    append(value, length);
    bytes[valueEnd] = '"';
    return true;
  }

  private void begin(Passage key) {
    int length = Math.min(key.to() - key.from(), OF_KEY);
    valueStart = 1 + length + BETWEEN.length;
    reserve(valueStart);
    bytes[0] = '"';
    System.arraycopy(key.bytes(), key.to() - length, bytes, 1, length);
    System.arraycopy(BETWEEN, 0, bytes, 1 + length, BETWEEN.length);
    isOpen = false;
  }

  private void reserve(int last) {
    if (last >= bytes.length) {
      bytes = Arrays.copyOf(bytes, last + OF_KEY);
    }
  }

  private void append(Passage value, int length) {
    valueEnd = valueStart + length;
    reserve(valueEnd);
    System.arraycopy(value.bytes(), value.from(), bytes, valueStart, length);
  }

  @Override
  public void opening(Stop stop, int end, int earliest) {
    int start = end - stop.length();
    boolean isInKey = start < valueStart - BETWEEN.length;
    int state = isInKey ? TableDfa.INITIAL : TableDfa.DEAD;
    for (int at = start; at < valueStart && state != TableDfa.DEAD; at++) {
      state = stop.rule().dfa().next(state, bytes[at]);
    }
    isOpen |= state != TableDfa.DEAD;
  }

  Plain text() {
    return new Plain(bytes, 0, valueEnd + 1);
  }

  boolean isInValue(int offset) {
    return offset >= valueStart && offset < valueEnd;
  }

  /** What reaches the end of a value that was cut short is taken to run on to its real end. */
  int inPassage(int offset, Passage value) {
    return offset >= valueEnd ? value.to() : value.from() + offset - valueStart;
  }
}
