package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** A possible value, {@code start..end}, in the text {@code from..to}. A char stands for a byte. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Candidate(byte[] bytes, int from, int to, int start, int end) {
  int length() {
    return end - start;
  }

  String text() {
    return slice(start, end);
  }

  /** The letters and digits alone, in upper case. */
  String compact() {
    StringBuilder kept = new StringBuilder();
    for (int at = start; at < end; at++) {
      if (Alphabet.ALPHANUMERIC.has(bytes[at])) {
        kept.append(Character.toUpperCase((char) bytes[at]));
      }
    }
    return kept.toString();
  }

  String before(int most) {
    return slice(Math.max(from, start - most), start);
  }

  String after(int most) {
    return slice(end, Math.min(to, end + most));
  }

  /** The byte at an offset in the array, or 0 outside the text. */
  int at(int offset) {
    return offset >= from && offset < to ? bytes[offset] & 0xff : 0;
  }

  Candidate range(int newStart, int newEnd) {
    return new Candidate(bytes, from, to, newStart, newEnd);
  }

  Candidate first(int count) {
    return range(start, start + count);
  }

  /** Whether this is no piece of a word, of a decimal number or of a hyphenated identifier. */
  boolean standsAlone() {
    return Text.isBoundary(bytes, from, to, start)
        && Text.isBoundary(bytes, from, to, end)
        && !joins(at(start - 1), at(start - 2))
        && !joins(at(end), at(end + 1));
  }

  private static boolean joins(int neighbour, int beyond) {
    return neighbour == '.'
        ? Alphabet.DIGITS.has(beyond)
        : (neighbour == '-' || neighbour == '_') && Alphabet.ALPHANUMERIC.has(beyond);
  }

  private String slice(int first, int last) {
    return new String(bytes, first, last - first, ISO_8859_1);
  }
}
