package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Makes a text that a rule cannot tell from the start of a credential, and that says no more of it
 * than the rule's own pattern and the length do. Each character becomes the first, in a fixed
 * order, that would have done as well. The state's number would not serve: states are numbered as
 * traffic first reaches them, so replicas disagree.
 */
final class StandIn {
  /** It is in every usual alphabet: hex, base 32, base 58 and Bech32. */
  private static final byte FILLER = '2';

  private StandIn() {}

  static String of(TableDfa dfa, String known, byte[] bytes, int start, int end) {
    byte[] text = (known + new String(bytes, start, end - start, ISO_8859_1)).getBytes(ISO_8859_1);
    int state = TableDfa.INITIAL;
    for (int at = 0; at < text.length; at++) {
      text[at] = firstAsGood(dfa, state, text, at);
      state = dfa.next(state, text[at]);
    }
    return new String(text, ISO_8859_1);
  }

  static int stateAfter(TableDfa dfa, String standIn) {
    int state = TableDfa.INITIAL;
    for (int at = 0; at < standIn.length() && state != TableDfa.DEAD; at++) {
      state = dfa.next(state, (byte) standIn.charAt(at));
    }
    return state;
  }

  private static byte firstAsGood(TableDfa dfa, int state, byte[] text, int at) {
    if (isAsGood(FILLER, dfa, state, text, at)) {
      return FILLER;
    }
    for (byte other = '~'; other >= ' '; other--) {
      if (isAsGood(other, dfa, state, text, at)) {
        return other;
      }
    }
    return text[at];
  }

  /** Whether the automaton comes to the same state by the end of the text. */
  private static boolean isAsGood(byte other, TableDfa dfa, int state, byte[] text, int at) {
    int real = dfa.next(state, text[at]);
    int changed = dfa.next(state, other);
    for (int i = at + 1; i < text.length && changed != real && changed != TableDfa.DEAD; i++) {
      real = dfa.next(real, text[i]);
      changed = dfa.next(changed, text[i]);
    }
    return changed == real;
  }
}
