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

  /** One byte over and over is padding, and in hex may decode to itself without end. */
  private static final int FEWEST_CHANGES = 4;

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

  /** Where the digits that decode to UTF-8 or UTF-16LE text end, or {@code start} if few do. */
  int textEnd(byte[] bytes, int start, int to) {
    int held = 0;
    int heldBits = 0;
    int count = 0;
    int previous = 0;
    int changes = 0;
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
      changes += value == previous ? 0 : 1;
      previous = value;
      end = owed == 0 ? at + 1 : end;
    }
    return count >= SHORTEST_TEXT && changes >= FEWEST_CHANGES ? end : start;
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
