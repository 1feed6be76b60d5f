package dev.sluice.view;

/** A word or a token that a line break cuts in two, and the marks that quote a line. */
final class Wrapping implements Disguise {
  private static final int LONGEST_INDENT = 40;
  private static final int SHORTEST_TOKEN = 8;

  /** So much of each half is enough to judge it. */
  private static final int GLANCE = Vocabulary.LONGEST_WORD;

  private final Vocabulary vocabulary;

  Wrapping(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** Skips one line break, real or written out, with any indent and quoting. */
  static int afterLineBreak(byte[] bytes, int start, int to) {
    int at = afterControl(bytes, start, to, '\r', 'r');
    int next = afterControl(bytes, at, to, '\n', 'n');
    if (next == at) {
      return start;
    }
    int limit = Math.min(to, next + LONGEST_INDENT);
    while (next < limit && (bytes[next] == ' ' || bytes[next] == '\t' || bytes[next] == '>')) {
      next++;
    }
    return next;
  }

  private static int afterControl(byte[] bytes, int at, int to, char control, char letter) {
    if (at < to && bytes[at] == control) {
      return at + 1;
    }
    return at + 1 < to && bytes[at] == '\\' && bytes[at + 1] == letter ? at + 2 : at;
  }

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int right = afterLineBreak(bytes, at, to);
    if (right == at || right == to) {
      return right;
    }
    int lineEnd = at > from && bytes[at - 1] == '\r' ? at - 1 : at;
    int cut =
        lineEnd > from && Ascii.isToken(bytes[right]) ? cut(bytes, from, to, lineEnd, right) : -1;
    if (cut >= 0) {
      edits.remove(cut, right, Via.LINE_WRAP);
    } else if (bytes[right - 1] == '>' || (right - at > 2 && bytes[right - 2] == '>')) {
      edits.replace(lineEnd, right, '\n', Via.LINE_WRAP);
    }
    return right;
  }

  /** Where the first half ends, or -1 if the two lines do not belong together. */
  private int cut(byte[] bytes, int from, int to, int lineEnd, int right) {
    // Mail in quoted-printable marks its soft line breaks with an equals sign.
    boolean isMarked = bytes[lineEnd - 1] == '-' || bytes[lineEnd - 1] == '=';
    int leftEnd = isMarked ? lineEnd - 1 : lineEnd;
    int left = leftEnd;
    while (left > from && leftEnd - left < GLANCE && Ascii.isToken(bytes[left - 1])) {
      left--;
    }
    if (left == leftEnd) {
      return -1;
    }
    left += left > from && bytes[left - 1] == '\\' && leftEnd - left > 1 ? 1 : 0;
    int rightEnd = right;
    while (rightEnd < to && rightEnd - right < GLANCE && Ascii.isToken(bytes[rightEnd])) {
      rightEnd++;
    }
    int firstHalf = vocabulary.next(Vocabulary.ROOT, bytes, left, leftEnd);
    if (vocabulary.endsWord(vocabulary.next(firstHalf, bytes, right, rightEnd))) {
      return leftEnd;
    }
    boolean hasHyphen = bytes[lineEnd - 1] == '-';
    if (leftEnd - left + rightEnd - right < SHORTEST_TOKEN
        || (!hasHyphen && isWord(bytes, left, leftEnd))
        || isWord(bytes, right, rightEnd)
        || !(isMixed(bytes, left, leftEnd) || isMixed(bytes, right, rightEnd))) {
      return -1;
    }
    return hasHyphen && ownsHyphen(bytes, left, leftEnd) ? lineEnd : leftEnd;
  }

  private boolean isWord(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (at == start ? !Ascii.isLetter(bytes[at]) : !Ascii.isLower(bytes[at])) {
        return false;
      }
    }
    return end - start >= 4
        || (end - start > 1
            && vocabulary.endsWord(vocabulary.next(Vocabulary.ROOT, bytes, start, end)));
  }

  /** Whether it has letters, and also digits or capitals where no word has them. */
  private static boolean isMixed(byte[] bytes, int start, int end) {
    boolean hasLetter = false;
    boolean isOdd = false;
    for (int at = start; at < end; at++) {
      boolean isLetter = Ascii.isLetter(bytes[at]);
      isOdd |= Ascii.isDigit(bytes[at]) || (hasLetter && isLetter && !Ascii.isLower(bytes[at]));
      hasLetter |= isLetter;
    }
    return hasLetter && isOdd;
  }

  /** A hyphen after a short prefix, or in a token that has others, is part of the token. */
  private static boolean ownsHyphen(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (bytes[at] == '-') {
        return true;
      }
    }
    return end - start <= 5 && Ascii.isLower(bytes[start]);
  }
}
