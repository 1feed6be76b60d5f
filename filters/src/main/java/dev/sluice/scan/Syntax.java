package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;

/** An expression over bytes, parsed. */
sealed interface Syntax permits ByteSet, Syntax.Sequence, Syntax.Choice, Syntax.Repeat {
  record Sequence(List<Syntax> parts) implements Syntax {}

  record Choice(List<Syntax> options) implements Syntax {}

  record Repeat(Syntax body, int least, int most) implements Syntax {
    static final int ENDLESS = Integer.MAX_VALUE;
  }

  static Syntax literal(byte[] bytes) {
    List<Syntax> parts = new ArrayList<>(bytes.length);
    for (byte value : bytes) {
      parts.add(ByteSet.of(value & 0xff));
    }
    return new Sequence(parts);
  }
}
