package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The English word list of BIP-39, and its checksum. */
final class SeedWords {
  static final int SHORTEST = 3;
  static final int LONGEST = 8;

  /** In org.web3j:crypto. */
  private static final String RESOURCE = "/en-mnemonic-word-list.txt";

  private static final int BITS_PER_WORD = 11;
  private static final int SLOT_BITS = 13;
  private static final int SIEVE_BITS = 16;

  /** A bit for the hash of each word. Few others pass, and a test needs no loop. */
  private static final long[] SIEVE = new long[(1 << SIEVE_BITS) / Long.SIZE];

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
      int bit = EightBytes.hash(packed, SIEVE_BITS);
      SIEVE[bit / Long.SIZE] |= 1L << bit;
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
   * The start of a word that is surely not listed, after {@code first} and as near to {@code last}
   * as may be, or -1. It reads eight bytes at a time, since a loop over each word's letters would
   * cost as much as the whole sweep.
   */
  static int lastUnlisted(byte[] bytes, int first, int last, int to) {
    int at = last - (Long.BYTES - 1);
    while (at >= first) {
      long letters = EightBytes.letters(EightBytes.at(bytes, at));
      long starts = letters & (~letters << Byte.SIZE);
      if (starts == 0) {
        at -= Long.BYTES - 1;
        continue;
      }
      int start = at + Long.BYTES - 1 - (Long.numberOfLeadingZeros(starts) >>> 3);
      if (!mayBeListed(bytes, start, to)) {
        return start;
      }
      at = start - Long.BYTES;
    }
    return -1;
  }

  /** The letter of a written-out line break is no part of a word, so that passes. */
  private static boolean mayBeListed(byte[] bytes, int start, int to) {
    long word = EightBytes.before(to, bytes, start);
    long others = ~EightBytes.letters(word) & EightBytes.HIGH_BITS;
    long upToFirstOther = (Long.lowestOneBit(others) >>> 7) - 1;
    int bit = EightBytes.hash(word & upToFirstOther & (31 * EightBytes.EACH), SIEVE_BITS);
    return (SIEVE[bit >>> 6] >>> bit & 1) != 0 || bytes[start - 1] == '\\';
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
    int slot = EightBytes.hash(packed, SLOT_BITS);
    while (PACKED[slot] != 0 && PACKED[slot] != packed) {
      slot = (slot + 1) % PACKED.length;
    }
    return slot;
  }
}
