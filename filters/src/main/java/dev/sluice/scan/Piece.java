package dev.sluice.scan;

import org.jspecify.annotations.Nullable;

/**
 * A word of some text, read by one rule's automaton as a part of a credential.
 *
 * @param state where it leaves the automaton
 * @param prefix how many of its first characters the format dictates
 * @param body its characters that the format leaves to chance
 * @param isMixed whether the format has both cases there
 * @param isHexOnly whether it has only hex digits there
 * @param overshoots whether the format was satisfied before its end
 */
record Piece(
    int start,
    int end,
    int state,
    int prefix,
    String body,
    boolean isMixed,
    boolean isHexOnly,
    boolean overshoots) {
  static final int LONGEST = 256;
  static final Alphabet WORD = Alphabet.ALPHANUMERIC.and("-_");

  /** Where the longest piece from an offset ends; at that offset, if the rule takes no word. */
  static int endOf(TableDfa dfa, int initial, byte[] bytes, int start, int to) {
    int end = start;
    int state = initial;
    for (int at = start; at < Math.min(to, start + LONGEST); at++) {
      state = dfa.next(state, bytes[at]);
      // Only a prefix has spaces, though a private key's pattern takes any text after its own.
      boolean isGap = bytes[at] == ' ' && initial != TableDfa.INITIAL;
      if (state == TableDfa.DEAD || bytes[at] < 0 || isGap) {
        break;
      }
      if (at + 1 == to || !WORD.has(bytes[at + 1])) {
        end = at + 1;
        if (TableDfa.accepts(state)) {
          break;
        }
      }
    }
    return end;
  }

  static @Nullable Piece read(TableDfa dfa, int initial, byte[] bytes, int start, int to) {
    int end = endOf(dfa, initial, bytes, start, to);
    if (end == start) {
      return null;
    }
    StringBuilder body = new StringBuilder();
    int prefix = 0;
    boolean isMixed = false;
    boolean isHexOnly = true;
    boolean overshoots = false;
    int state = initial;
    for (int at = start; at < end; at++) {
      overshoots |= TableDfa.accepts(state);
      int next = dfa.next(state, bytes[at]);
      if (takes(dfa, state, '7', next)
          && (takes(dfa, state, 'c', next) || takes(dfa, state, 'C', next))) {
        body.append((char) bytes[at]);
        boolean lower = dfa.next(state, (byte) 'k') != TableDfa.DEAD;
        boolean upper = dfa.next(state, (byte) 'K') != TableDfa.DEAD;
        isMixed |= lower && upper;
        isHexOnly &= !lower && !upper;
      } else if (body.isEmpty()) {
        prefix++;
      }
      state = next;
    }
    return new Piece(start, end, state, prefix, body.toString(), isMixed, isHexOnly, overshoots);
  }

  private static boolean takes(TableDfa dfa, int state, char value, int next) {
    return dfa.next(state, (byte) value) == next;
  }

  int length() {
    return end - start;
  }

  boolean completes() {
    return TableDfa.accepts(state);
  }

  /** Where a format has both cases, a code in one case is seldom a cutting from it. */
  boolean hasItsFormatsCases() {
    return !isMixed || (Alphabet.UPPER.count(body) > 0 && Alphabet.LOWER.count(body) > 0);
  }

  /** A few letters and then a number, as flights, parts and standards are named. */
  boolean looksLikeACode() {
    int letters = Alphabet.LETTERS.count(body);
    return body.length() - letters >= 3
        && letters <= 4
        && Alphabet.DIGITS.spells(body.substring(letters));
  }

  boolean isHex() {
    return Alphabet.HEX.spells(body);
  }
}
