package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** The English word list of BIP-39, and its checksum. */
final class SeedWords {
  static final int LONGEST = 8;

  /** In org.web3j:crypto. */
  private static final String RESOURCE = "/en-mnemonic-word-list.txt";

  private static final int BITS_PER_WORD = 11;
  private static final int SLOT_BITS = 13;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** An open hash table of words, packed into longs so that a look-up allocates nothing. */
  private static final long[] PACKED = new long[1 << SLOT_BITS];

  private static final short[] NUMBERS = new short[1 << SLOT_BITS];

  static {
    List<String> words = all();
    for (short number = 0; number < words.size(); number++) {
      byte[] word = words.get(number).getBytes(US_ASCII);
      long packed = pack(word, 0, word.length);
      int slot = slot(packed);
      PACKED[slot] = packed;
      NUMBERS[slot] = number;
    }
  }

  private SeedWords() {}

  static List<String> all() {
    try (InputStream in = SeedWords.class.getResourceAsStream(RESOURCE)) {
      return new String(requireNonNull(in, RESOURCE).readAllBytes(), US_ASCII).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The place in the list of a run of letters in either case, or -1. */
  static int number(byte[] bytes, int start, int end) {
    if (end - start > LONGEST) {
      return -1;
    }
    int slot = slot(pack(bytes, start, end));
    return PACKED[slot] == 0 ? -1 : NUMBERS[slot];
  }

  /**
   * False if one of the next two words that begin after {@code from} is not listed. It reads eight
   * bytes at a time, since a loop over each word's letters would cost as much as the whole sweep.
   */
  static boolean mayBeNext(byte[] bytes, int from, int to) {
    int at = from;
    for (int words = 0; words < 2 && at <= to - 2 * Long.BYTES; words++) {
      long letters = letters((long) EIGHT_BYTES.get(bytes, at));
      long starts = letters & (~letters << 8);
      at += Long.numberOfTrailingZeros(starts) / 8;
      if (starts == 0 || bytes[at - 1] == '\\') {
        return true;
      }
      long word = (long) EIGHT_BYTES.get(bytes, at);
      long others = ~letters(word) & HIGH_BITS;
      long upToFirstOther = (Long.lowestOneBit(others) >>> 7) - 1;
      if (PACKED[slot(word & upToFirstOther & (31 * EACH_BYTE))] == 0) {
        return false;
      }
    }
    return true;
  }

  /** Sets the high bit of each byte that is an ASCII letter, and no other bit. */
  private static long letters(long eight) {
    long lower = (eight | (0x20 * EACH_BYTE)) & (0x7f * EACH_BYTE);
    long fromA = lower + (0x80 - 'a') * EACH_BYTE;
    long pastZ = lower + (0x7f - 'z') * EACH_BYTE;
    return fromA & ~pastZ & ~eight & HIGH_BITS;
  }

  /** Every three words hold 32 bits of the seed and one bit of its hash. */
  static boolean hasChecksum(int[] numbers, int first, int count) {
    int checkBits = count / 3;
    byte[] seed = new byte[checkBits * 4];
    int pending = 0;
    int pendingBits = 0;
    int filled = 0;
    for (int i = first; i < first + count; i++) {
      pending = (pending << BITS_PER_WORD) | numbers[i];
      pendingBits += BITS_PER_WORD;
      while (pendingBits >= 8 && filled < seed.length) {
        pendingBits -= 8;
        seed[filled++] = (byte) (pending >> pendingBits);
      }
    }
    return (Sha256.of(seed)[0] & 0xff) >> (8 - checkBits) == (pending & ((1 << checkBits) - 1));
  }

  private static long pack(byte[] bytes, int start, int end) {
    long packed = 0;
    for (int at = start; at < end; at++) {
      packed |= (bytes[at] & 31L) << ((at - start) * 8);
    }
    return packed;
  }

  private static int slot(long packed) {
    int slot = (int) ((packed * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    while (PACKED[slot] != 0 && PACKED[slot] != packed) {
      slot = (slot + 1) % PACKED.length;
    }
    return slot;
  }
}
