package dev.sluice.view;

import java.util.Arrays;

/** An encoding with so many bits to a digit. Only what decodes to text is of interest. */
enum Radix {
  HEX(4, Via.HEX, "0123456789abcdef", "0123456789ABCDEF"),
  BASE64(
      6,
      Via.BASE64,
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"),
  BASE32(5, Via.BASE32, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "abcdefghijklmnopqrstuvwxyz234567");

  /** Fewer bytes than this are text by chance too often. */
  private static final int SHORTEST_TEXT = 11;

  /** In hex, a row of threes decodes to a row of threes, layer after layer. */
  private static final String THREES = "3".repeat(2 * SHORTEST_TEXT);

  static final int GLANCE = 12;
  private static final int GLANCED_BITS = 4 * GLANCE;

  private final int bits;
  private final Via via;

  @SuppressWarnings("ImmutableEnumChecker") // Not written after construction.
  private final byte[] values = new byte[256];

  Radix(int bits, Via via, String alphabet, String otherAlphabet) {
    this.bits = bits;
    this.via = via;
    Arrays.fill(values, (byte) -1);
    for (int value = 0; value < alphabet.length(); value++) {
      values[alphabet.charAt(value)] = (byte) value;
      values[otherAlphabet.charAt(value)] = (byte) value;
    }
  }

  Via via() {
    return via;
  }

  static boolean separatesPairs(int value) {
    return value == ' ' || value == ':' || value == '-' || value == ',';
  }

  /** A quick test of the first six bytes, which reads up to {@link #GLANCE} digits. */
  boolean mayBeText(byte[] bytes, int start) {
    // Most words are turned away by what their first two digits make.
    int first = values[bytes[start] & 0xff] << bits | values[bytes[start + 1] & 0xff];
    if (first < 0 || TextTable.NEXT[first >> (2 * bits - Byte.SIZE)] == TextTable.NOISE) {
      return false;
    }
    long held = 0;
    int all = 0;
    int digits = (GLANCED_BITS + bits - 1) / bits;
    for (int at = start; at < start + digits; at++) {
      int digit = values[bytes[at] & 0xff];
      all |= digit;
      held = held << bits | digit;
    }
    int row = 0;
    for (int shift = digits * bits - 8; shift >= 0 && all >= 0; shift -= 8) {
      row = TextTable.NEXT[row + (int) (held >> shift & 0xff)];
    }
    return all >= 0 && row != TextTable.NOISE;
  }

  /** {@link #owedAfter} as a table, in which a zero passes as the half of a UTF-16 unit. */
  private static final class TextTable {
    static final int NOISE = 4 * 256;
    static final short[] NEXT = new short[NOISE + 256];

    static {
      for (int cell = 1; cell < NEXT.length; cell++) {
        int owed = cell < NOISE ? owedAfter(cell % 256, cell / 256) : -1;
        NEXT[cell] = (short) (owed < 0 ? NOISE : owed * 256);
      }
    }
  }

  /** Where the digits that decode to UTF-8 or UTF-16LE text end, or {@code start} if few do. */
  int textEnd(byte[] bytes, int start, int to) {
    if (this == HEX && Ascii.startsWith(bytes, start, to, THREES)) {
      return start;
    }
    int held = 0;
    int heldBits = 0;
    int count = 0;
    int owed = 0;
    boolean isWide = false;
    int end = start;
    int lineEnd = start;
    int countAtLineEnd = 0;
    for (int at = start; at < to; at++) {
      int digit = values[bytes[at] & 0xff];
      if (digit < 0) {
        int next = at == start ? at : afterBreak(bytes, at, to, heldBits);
        if (next == at) {
          break;
        }
        lineEnd = end;
        countAtLineEnd = count;
        at = next - 1;
        continue;
      }
      held = held << bits | digit;
      heldBits += bits;
      if (heldBits < 8) {
        continue;
      }
      heldBits -= 8;
      int value = held >> heldBits & 0xff;
      isWide |= count == 1 && value == 0;
      boolean isHighHalf = isWide && count % 2 == 1;
      owed = isHighHalf ? (value == 0 ? 0 : -1) : owedAfter(value, owed);
      if (owed < 0) {
        // A line that turns to noise at once is the prose that follows the run.
        if (lineEnd > start && count - countAtLineEnd < SHORTEST_TEXT) {
          end = lineEnd;
          count = countAtLineEnd;
        }
        break;
      }
      count++;
      end = owed == 0 ? at + 1 : end;
    }
    return count >= SHORTEST_TEXT ? end : start;
  }

  private int afterBreak(byte[] bytes, int at, int to, int heldBits) {
    int next = Wrapping.afterLineBreak(bytes, at, to);
    if (next == at && this == HEX && heldBits == 0 && separatesPairs(bytes[at])) {
      next = Math.max(at + 1, Wrapping.afterLineBreak(bytes, at + 1, to));
      next += next < to && bytes[next] == ' ' ? 1 : 0;
    }
    return next < to && values[bytes[next] & 0xff] >= 0 ? next : at;
  }

  /** How many more bytes the character needs after this one, or -1 if this is not text. */
  private static int owedAfter(int value, int owed) {
    if (owed > 0) {
      return CodePoints.continues((byte) value) ? owed - 1 : -1;
    }
    if (value < 0x7f) {
      return value >= ' ' || Ascii.isSpace(value) || value == 0x1b ? 0 : -1;
    }
    return value < 0xc2 || value > 0xf4 ? -1 : value < 0xe0 ? 1 : value < 0xf0 ? 2 : 3;
  }

  /**
   * Decodes a range that {@link #textEnd} found. Each edit is a whole group of digits, so that
   * taking away what gave a byte leaves none of its bits.
   */
  int decode(byte[] bytes, int start, int end, int to, Edits edits) {
    int padded = end;
    while (this != HEX && padded < to && padded - end < 6 && bytes[padded] == '=') {
      padded++;
    }
    if (edits.isSurvey()) {
      edits.remove(start, padded, via);
      return padded;
    }
    int held = 0;
    int heldBits = 0;
    long packed = 0;
    int length = 0;
    int group = start;
    for (int at = start; at < end; at++) {
      int digit = values[bytes[at] & 0xff];
      if (digit < 0) {
        at = afterBreak(bytes, at, to, heldBits) - 1;
        continue;
      }
      held = held << bits | digit;
      heldBits += bits;
      if (heldBits >= 8) {
        heldBits -= 8;
        long value = held >> heldBits & 0xff;
        packed |= value << (8 * length);
        length += value == 0 ? 0 : 1;
      }
      if (heldBits == 0 || at == end - 1) {
        edits.put(group, at == end - 1 ? padded : at + 1, packed, length, via);
        group = at + 1;
        packed = 0;
        length = 0;
      }
    }
    return padded;
  }
}
