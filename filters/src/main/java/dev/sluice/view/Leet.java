package dev.sluice.view;

/** Digits and signs in place of letters, undone only where that gives a known word. */
final class Leet implements Disguise {
  private static final String SIGNS = "01345789@$!|";
  private static final String MEANINGS = "oieastbgasii";

  /** Shorter ones, such as S3 and h1, are everywhere, and count only near a longer one. */
  private static final int SHORTEST_WORD = 3;

  private static final byte[] LETTERS = new byte[128];

  private static final boolean[] IN_WORD = new boolean[256];

  static {
    for (int value = 0; value < LETTERS.length; value++) {
      int sign = SIGNS.indexOf(value);
      LETTERS[value] = (byte) (sign < 0 ? value : MEANINGS.charAt(sign));
      IN_WORD[value] = sign >= 0 || Ascii.isAlphanumeric(value);
    }
  }

  private final Vocabulary vocabulary;

  Leet(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** The letter that an ASCII character stands for, or else the character. */
  static int letterFor(int value) {
    return LETTERS[value];
  }

  static boolean standsForLetter(int value) {
    return value >= 0 && value < LETTERS.length && LETTERS[value] != value;
  }

  static boolean mayEndWord(int value) {
    return standsForLetter(value) && value != '!' && value != '|';
  }

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int start = at;
    while (start > from && isInWord(bytes[start - 1])) {
      start--;
    }
    int end = wordEnd(bytes, at, to);
    if ((edits.isSurvey() && end - start < SHORTEST_WORD) || !respell(bytes, start, end, edits)) {
      return end;
    }
    // A word that is all digits has no cue of its own.
    while (end + 1 < to && bytes[end] == ' ' && Ascii.isDigit(bytes[end + 1])) {
      int next = wordEnd(bytes, end + 1, to);
      if (!respell(bytes, end + 1, next, edits)) {
        break;
      }
      end = next;
    }
    return end;
  }

  private boolean respell(byte[] bytes, int start, int wordEnd, Edits edits) {
    int end = wordEnd;
    while (end > start && bytes[end - 1] == '!') {
      end--;
    }
    int strokes = mayBeLetters(bytes, start, end) ? vocabulary.spelling(bytes, start, end) : -1;
    for (int at = start; at < end && strokes >= 0; at++) {
      if (standsForLetter(bytes[at])) {
        int letter = (strokes >> (at - start) & 1) == 0 ? letterFor(bytes[at]) : 'l';
        edits.replace(at, at + 1, letter, Via.LEETSPEAK);
      }
    }
    return strokes >= 0;
  }

  /** Most dates and ids have a digit that stands for no letter. */
  private static boolean mayBeLetters(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (letterFor(bytes[at]) < 'A') {
        return false;
      }
    }
    return true;
  }

  private static int wordEnd(byte[] bytes, int start, int to) {
    int end = start;
    while (end < to && isInWord(bytes[end])) {
      end++;
    }
    return end;
  }

  private static boolean isInWord(byte value) {
    return IN_WORD[value & 0xff];
  }
}
