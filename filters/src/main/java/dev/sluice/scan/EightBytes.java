package dev.sluice.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Tests eight bytes at once, with no branch. A result has the high bit of each byte that passes.
 */
final class EightBytes {
  static final long EACH = 0x0101010101010101L;
  static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private EightBytes() {}

  /** The first byte is the lowest. */
  static long at(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  /** The same with zeros from {@code to} on. */
  static long before(int to, byte[] bytes, int offset) {
    int length = to - offset;
    if (length >= Long.BYTES) {
      return at(bytes, offset);
    }
    if (length <= 0) {
      return 0;
    }
    return to >= Long.BYTES
        ? at(bytes, to - Long.BYTES) >>> (Byte.SIZE * (Long.BYTES - length))
        : at(Arrays.copyOfRange(Arrays.copyOf(bytes, to), offset, offset + Long.BYTES), 0);
  }

  /** A number of so many bits. */
  static int hash(long eight, int bits) {
    return (int) ((eight * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - bits));
  }

  static long letters(long eight) {
    long lower = (eight | (0x20 * EACH)) & ~HIGH_BITS;
    long fromA = lower + (0x80 - 'a') * EACH;
    long pastZ = lower + (0x7f - 'z') * EACH;
    return fromA & ~pastZ & ~eight & HIGH_BITS;
  }

  /** The bytes that are not ASCII, or come before {@code lowest}. */
  static long outside(long eight, int lowest) {
    return (~((eight & ~HIGH_BITS) + (0x80 - lowest) * EACH) | eight) & HIGH_BITS;
  }
}
