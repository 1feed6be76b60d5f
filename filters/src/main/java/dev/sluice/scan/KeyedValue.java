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

  private final Sweep contexts;
  private byte[] bytes = {};
  private int valueStart;
  private int valueEnd;
  private boolean isOpen;

  KeyedValue(Sweep contexts) {
    this.contexts = contexts;
  }

  /** Puts the two together, if some rule's context runs from the key to the value. */
  boolean join(Passage key, Passage value, int categories) {
    int length = Math.min(value.to() - value.from(), OF_VALUE);
    if (length < SHORTEST_VALUE) {
      return false;
    }
    int keyLength = Math.min(key.to() - key.from(), OF_KEY);
    valueStart = 1 + keyLength + BETWEEN.length;
    append(value, Math.min(length, PEEK));
    bytes[0] = '"';
    System.arraycopy(key.bytes(), key.to() - keyLength, bytes, 1, keyLength);
    System.arraycopy(BETWEEN, 0, bytes, 1 + keyLength, BETWEEN.length);
    isOpen = false;
    contexts
        .tables(categories)
        .everywhere()
        .runForStartsBefore(valueStart, bytes, 1, valueEnd, this);
    // After a number or the like, a key is followed by a string that is not its own.
    if (!isOpen || value.key() == null) {
      return false;
    }
    append(value, length);
    bytes[valueEnd] = '"';
    return true;
  }

  private void append(Passage value, int length) {
    valueEnd = valueStart + length;
    if (valueEnd >= bytes.length) {
      bytes = Arrays.copyOf(bytes, valueEnd + OF_KEY);
    }
    System.arraycopy(value.bytes(), value.from(), bytes, valueStart, length);
  }

  @Override
  public void opening(CompiledRule rule, int start, int end) {
    int state = start < valueStart ? TableDfa.INITIAL : TableDfa.DEAD;
    for (int at = start; at < valueStart && state != TableDfa.DEAD; at++) {
      state = rule.dfa().next(state, bytes[at]);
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
