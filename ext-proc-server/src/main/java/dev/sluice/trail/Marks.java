package dev.sluice.trail;

import dev.sluice.audit.Entry;
import java.util.List;

/**
 * What the index keeps of one decision: its times, and 32 bits for each {@link Field}. A value sets
 * five of them, which about one other value in 200,000 shares. So the size does not depend on the
 * names, and a line whose bits fit must still be read. The bits are part of the index's format.
 */
final class Marks {
  private static final int BITS_OF_A_VALUE = 5;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  final long time;
  final long position;
  final int[] bits = new int[Field.ALL.size()];

  Marks(Entry entry) {
    time = entry.time().toEpochMilli();
    position = Position.millisIn(entry.id()).orElse(time);
    for (int column = 0; column < bits.length; column++) {
      List<String> values = Field.ALL.get(column).valuesIn(entry);
      for (int i = 0; i < values.size(); i++) {
        bits[column] |= of(values.get(i));
      }
    }
  }

  static int of(String value) {
    if (value.isEmpty()) {
      return 0;
    }
    // Java specifies this hash, and a name that comes again has it ready.
    long hash = value.hashCode() * MIXER;
    int bits = 0;
    for (int round = 0; Integer.bitCount(bits) < BITS_OF_A_VALUE; round++) {
      hash = ((hash ^ (hash >>> 32)) + round) * MIXER;
      bits |= 1 << (int) (hash >>> 59);
    }
    return bits;
  }
}
