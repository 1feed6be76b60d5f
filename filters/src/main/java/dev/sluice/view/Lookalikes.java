package dev.sluice.view;

/**
 * Letters that pass for ASCII ones, and accents that do not belong. It goes word by word, so that
 * real Cyrillic, Greek or French is left alone.
 */
final class Lookalikes implements Disguise {
  /** A word of this length that holds digits is a token, and no language puts accents in those. */
  private static final int SHORTEST_TOKEN = 12;

  /** A shorter word in another script is more likely a word of that script. */
  private static final int SHORTEST_FOREIGN = 4;

  private final Vocabulary vocabulary;

  Lookalikes(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  static boolean mayBeginWith(int value) {
    return (value >= 0xc3 && value <= 0xd6) || value == 0xe1 || value == 0xea;
  }

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int start = at;
    while (start > from && Ascii.isAlphanumeric(bytes[start - 1])) {
      start--;
    }
    int end = start;
    int length = 0;
    int ascii = 0;
    int foreign = 0;
    boolean hasDigit = false;
    for (; end < to; length++) {
      int character = CodePoints.at(bytes, end, to);
      if (Repertoire.twin(character) == 0) {
        if (character >= 0xc0 && character < 0x2000 && Character.isLetter(character)) {
          return wordEnd(bytes, end, to);
        }
        break;
      }
      ascii += character < 0x80 ? 1 : 0;
      foreign += character >= 0x370 && !Repertoire.isAccented(character) ? 1 : 0;
      hasDigit |= Ascii.isDigit(character);
      end += CodePoints.length(character);
    }
    if (end <= at) {
      return at + 1;
    }
    boolean isAmongLatin =
        (start - from >= 2 && Ascii.isLetter(bytes[start - 2]))
            || (to - end >= 2 && Ascii.isLetter(bytes[end + 1]));
    boolean isSuspect =
        foreign == 0 ? length > 1 : ascii > 0 || length >= SHORTEST_FOREIGN || isAmongLatin;
    boolean isAll =
        (hasDigit && length >= SHORTEST_TOKEN)
            || (isSuspect && vocabulary.knows(bytes, start, end));
    if ((isAll && !vocabulary.hasAsWritten(bytes, start, end)) || (foreign > 0 && ascii > 0)) {
      fold(bytes, start, end, isAll, edits);
    }
    return end;
  }

  private static int wordEnd(byte[] bytes, int start, int to) {
    int at = start + 1;
    while (at < to
        && (CodePoints.continues(bytes[at]) || (bytes[at] < 0 && mayBeginWith(bytes[at] & 0xff)))) {
      at++;
    }
    return at;
  }

  private static void fold(byte[] bytes, int start, int end, boolean withAccents, Edits edits) {
    for (int at = start; at < end; ) {
      int character = CodePoints.at(bytes, at, end);
      int next = at + CodePoints.length(character);
      boolean isAccented = Repertoire.isAccented(character);
      if (character >= 0x80 && (withAccents || !isAccented)) {
        Via via = isAccented ? Via.COMBINING_MARKS : Via.CONFUSABLES;
        edits.replace(at, next, Repertoire.twin(character), via);
      }
      at = next;
    }
  }
}
