package dev.sluice.view;

/** Reads and writes UTF-8 in bytes that need not be valid. */
final class CodePoints {
  /** Stands for one byte that begins no character, or for the edge of the text. */
  static final int NONE = 0;

  private CodePoints() {}

  static int at(byte[] bytes, int at, int to) {
    if (at >= to) {
      return NONE;
    }
    int lead = bytes[at];
    if (lead >= 0) {
      return lead;
    }
    int length = Integer.numberOfLeadingZeros(~lead << 24);
    if (length < 2 || length > 4 || at + length > to) {
      return NONE;
    }
    int value = lead & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      if (!continues(bytes[at + i])) {
        return NONE;
      }
      value = value << 6 | (bytes[at + i] & 0x3f);
    }
    return length(value) == length && value <= Character.MAX_CODE_POINT ? value : NONE;
  }

  static int before(byte[] bytes, int from, int at) {
    int start = at - 1;
    while (start > from && at - start < 4 && continues(bytes[start])) {
      start--;
    }
    int value = start < from ? NONE : at(bytes, start, at);
    return start + length(value) == at ? value : NONE;
  }

  static boolean continues(byte value) {
    return (value & 0xc0) == 0x80;
  }

  static int length(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  /** The bytes of a character, the first in the lowest bits. */
  static long pack(int codePoint) {
    int length = length(codePoint);
    if (length == 1) {
      return codePoint;
    }
    long packed = 0;
    int rest = codePoint;
    for (int i = 1; i < length; i++) {
      packed = packed << 8 | 0x80 | (rest & 0x3f);
      rest >>= 6;
    }
    return packed << 8 | ((0xff00 >> length) & 0xff) | rest;
  }
}
