package dev.sluice.scan;

import org.jspecify.annotations.Nullable;

/** An opening that a sweep has just read, and the others that end at the same byte. */
final class Stop {
  private static final int NOT_KNOWN = 0;

  private final CompiledRule rule;
  private final TableDfa dfa;
  private final int length;
  private final long followers;
  private final @Nullable Stop next;

  /**
   * So many bytes of the opening take the rule's automaton to one state, however they are spelled.
   */
  private final int fixedLength;

  /** That state. Threads may race to set it, since all find the same. */
  private int fixedState = NOT_KNOWN;

  Stop(CompiledRule rule, String opening, long followers, @Nullable Stop next) {
    this(rule, opening.length(), fixedLength(opening, rule.dfa().ignoresCase()), followers, next);
  }

  private Stop(
      CompiledRule rule, int length, int fixedLength, long followers, @Nullable Stop next) {
    this.rule = rule;
    this.dfa = rule.dfa();
    this.length = length;
    this.fixedLength = fixedLength;
    this.followers = followers;
    this.next = next;
  }

  /** Up to the first byte that {@link Openings#fold} confuses with one that the rule may not. */
  private static int fixedLength(String opening, boolean ignoresCase) {
    for (int at = 0; at < opening.length(); at++) {
      char value = opening.charAt(at);
      if (value == ' ' || value >= 0x80 || (!ignoresCase && Alphabet.LETTERS.has(value))) {
        return at;
      }
    }
    return opening.length();
  }

  Stop before(@Nullable Stop others) {
    return new Stop(rule, length, fixedLength, followers, others);
  }

  CompiledRule rule() {
    return rule;
  }

  int length() {
    return length;
  }

  long followers() {
    return followers;
  }

  @Nullable Stop next() {
    return next;
  }

  /** Takes an offset at which this opening stands. See {@link TableDfa#isSurelyNoMatch}. */
  boolean isSurelyNoMatch(byte[] bytes, int start, int limit) {
    int state = fixedState;
    if (state == NOT_KNOWN) {
      state = TableDfa.INITIAL;
      for (int at = start; at < start + fixedLength && state != TableDfa.DEAD; at++) {
        state = dfa.next(state, bytes[at]);
      }
      fixedState = state;
    }
    return dfa.isSurelyNoMatch(state, bytes, start + fixedLength, limit);
  }
}
