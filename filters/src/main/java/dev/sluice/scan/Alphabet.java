package dev.sluice.scan;

/** A set of ASCII characters, whose long runs can be found without reading every byte. */
final class Alphabet {
  static final Alphabet DIGITS = new Alphabet("0123456789");
  static final Alphabet UPPER = new Alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  static final Alphabet LOWER = new Alphabet("abcdefghijklmnopqrstuvwxyz");
  static final Alphabet LETTERS = UPPER.and(LOWER.members);
  static final Alphabet ALPHANUMERIC = LETTERS.and(DIGITS.members);
  static final Alphabet CAPITALS_AND_DIGITS = UPPER.and(DIGITS.members);
  static final Alphabet HEX = DIGITS.and("abcdefABCDEF");

  private final String members;
  private final boolean[] table = new boolean[256];
  private final int lowest;

  Alphabet(String members) {
    this.members = members;
    members.chars().forEach(member -> table[member] = true);
    lowest = members.chars().min().orElseThrow();
  }

  Alphabet and(String more) {
    return new Alphabet(members + more);
  }

  boolean has(int value) {
    return table[value & 0xff];
  }

  int count(String text) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      count += has(text.charAt(i)) ? 1 : 0;
    }
    return count;
  }

  boolean spells(String text) {
    return count(text) == text.length();
  }

  /** Where the run that begins at {@code start} ends. */
  int endOfRun(byte[] bytes, int start, int to) {
    int end = start;
    while (end < to && has(bytes[end])) {
      end++;
    }
    return end;
  }

  /**
   * Where the next run of at least {@code least} members begins, or -1. Each window is read from
   * its end, so one stranger there skips it whole.
   */
  int nextRun(byte[] bytes, int from, int to, int least) {
    int start = from;
    int known = from;
    while (start <= to - least) {
      int at = start + least;
      if (at - known >= 2 * Long.BYTES && hasStranger(bytes, at - 2 * Long.BYTES)) {
        start = at - 2 * Long.BYTES + 1;
        known = start;
        continue;
      }
      while (at > known && has(bytes[at - 1])) {
        at--;
      }
      if (at == known) {
        return start;
      }
      known = start + least;
      start = at;
    }
    return -1;
  }

  /**
   * False if no 23 letters and digits stand in a row. So many cover two of the text's groups of
   * eight bytes.
   */
  static boolean mayHaveLongWord(byte[] bytes, int from, int to) {
    long previous = EightBytes.HIGH_BITS;
    for (int at = from; at <= to - Long.BYTES; at += Long.BYTES) {
      long strangers = EightBytes.outside(EightBytes.at(bytes, at), '0');
      if ((previous | strangers) == 0
          && ALPHANUMERIC.endOfRun(bytes, at - Long.BYTES, at + Long.BYTES) == at + Long.BYTES) {
        return true;
      }
      previous = strangers;
    }
    return false;
  }

  /** Sixteen bytes of text nearly always hold a space or a quote, so this branch is foreseen. */
  private boolean hasStranger(byte[] bytes, int start) {
    long first = EightBytes.outside(EightBytes.at(bytes, start), lowest);
    return (first | EightBytes.outside(EightBytes.at(bytes, start + Long.BYTES), lowest)) != 0;
  }
}
