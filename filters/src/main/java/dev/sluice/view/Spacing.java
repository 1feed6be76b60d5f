package dev.sluice.view;

import org.jspecify.annotations.Nullable;

/** Letters that stand apart, as in {@code i g n o r e} and {@code A-K-I-A}. */
final class Spacing implements Disguise {
  private static final int WIDEST_GAP = 7;

  /** Fewer letters than this are initials or a list, unless they spell a known word. */
  private static final int SURELY_SPACED = 6;

  /** More letters than this without a break are no sentence. */
  private static final int LONGEST_SENTENCE = 4096;

  private final Vocabulary vocabulary;

  Spacing(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  static boolean isSeparator(int value) {
    return Ascii.isSpace(value) || ".-_*|,/+~:;".indexOf(value) >= 0;
  }

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int first = at;
    for (int earlier = first; earlier >= 0; earlier = neighbour(bytes, from, to, earlier, -1)) {
      first = earlier;
    }
    int last = first;
    int letters = 0;
    int node = Vocabulary.ROOT;
    // The commonest gap, by majority vote, is the one between the letters of a word.
    long usual = 0;
    int votes = 0;
    for (int next = first; next >= 0; next = neighbour(bytes, from, to, next, 1)) {
      if (next > last) {
        long gap = pack(bytes, last + 1, next);
        usual = votes == 0 ? gap : usual;
        votes += gap == usual ? 1 : -1;
      }
      last = next;
      letters += Ascii.isLetter(bytes[next]) ? 1 : 0;
      node = vocabulary.next(node, bytes[next]);
    }
    if (letters >= SURELY_SPACED || (letters >= 3 && vocabulary.endsWord(node))) {
      if (edits.isSurvey()) {
        edits.remove(first, last + 1, Via.SPACED_LETTERS);
      } else {
        close(bytes, first, last, usual, edits);
      }
    }
    return last + 1;
  }

  /** The next letter or digit in a direction, if it is near and stands alone, or else -1. */
  private static int neighbour(byte[] bytes, int from, int to, int single, int direction) {
    int at = single + direction;
    for (int gap = 0; gap <= WIDEST_GAP && at >= from && at < to && bytes[at] > 0; gap++) {
      if (Ascii.isAlphanumeric(bytes[at])) {
        int beyond = at + direction;
        boolean isAlone = beyond < from || beyond >= to || !Ascii.isAlphanumeric(bytes[beyond]);
        return gap > 0 && isAlone ? at : -1;
      }
      at += direction;
    }
    return -1;
  }

  private void close(byte[] bytes, int first, int last, long usual, Edits edits) {
    int width = (71 - Long.numberOfLeadingZeros(usual)) / 8;
    int start = first;
    while (start <= last) {
      int end = start;
      while (end + width < last
          && pack(bytes, end + 1, end + 1 + width) == usual
          && Ascii.isAlphanumeric(bytes[end + 1 + width])) {
        end += width + 1;
      }
      closeWord(bytes, start, (end - start) / (width + 1) + 1, width + 1, edits);
      start = end + 1;
      while (start <= last && !Ascii.isAlphanumeric(bytes[start])) {
        start++;
      }
      // Signs that were spaced out like the letters, as in "g h p _ x", close up as well.
      for (int at = end + 1; at + width <= start && start - end > 2 * width; at += width + 1) {
        if (start <= last && pack(bytes, at, at + width) == usual) {
          edits.remove(at, at + width, Via.SPACED_LETTERS);
        }
      }
    }
  }

  private void closeWord(byte[] bytes, int start, int count, int stride, Edits edits) {
    boolean[] breaks = count > LONGEST_SENTENCE ? null : wordBreaks(bytes, start, count, stride);
    for (int i = 1; i < count; i++) {
      int letter = start + i * stride;
      int kept = breaks != null && breaks[i] ? 1 : 0;
      edits.put(letter - stride + 1, letter, ' ', kept, Via.SPACED_LETTERS);
    }
  }

  /**
   * Where words begin, if one gap parts both letters and words: the split into the fewest known
   * words and stray letters. Null if that leaves so many pieces that it is no sentence.
   */
  private boolean @Nullable [] wordBreaks(byte[] bytes, int start, int count, int stride) {
    int[] cost = new int[count + 1];
    int[] wordEnd = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      cost[i] = cost[i + 1] + 3;
      int node = Vocabulary.ROOT;
      for (int end = i; end < count && node != Vocabulary.NOWHERE; end++) {
        node = vocabulary.next(node, bytes[start + end * stride]);
        if (vocabulary.endsWord(node) && cost[end + 1] + 2 <= cost[i]) {
          cost[i] = cost[end + 1] + 2;
          wordEnd[i] = end + 1;
        }
      }
    }
    boolean[] breaks = new boolean[count + 1];
    int inLongWords = 0;
    for (int i = 0; i < count; i = Math.max(i + 1, wordEnd[i])) {
      if (wordEnd[i] > 0) {
        breaks[i] = true;
        breaks[wordEnd[i]] = true;
        inLongWords += wordEnd[i] - i >= 4 ? wordEnd[i] - i : 0;
      }
    }
    return 3 * inLongWords >= count ? breaks : null;
  }

  private static long pack(byte[] bytes, int start, int end) {
    long packed = 0;
    for (int at = start; at < end; at++) {
      packed = packed << 8 | (bytes[at] & 0xff);
    }
    return packed;
  }
}
