package dev.sluice.view;

import java.text.Normalizer;
import java.util.function.IntUnaryOperator;

/**
 * Characters that hide text or only vary its look: invisible ones, tags, variation selectors,
 * compatibility forms and combining marks. A single accent stays, for rules in other languages.
 */
final class Characters implements Disguise {
  private static final int ESCAPE = 0x1b;
  private static final int BLACK_FLAG = 0x1f3f4;
  private static final int CANCEL_TAG = 0xe007f;
  private static final int LONGEST_FLAG = 7;
  private static final int LONGEST_COLOUR = 24;

  /** Fewer hidden characters than this are filler in a word, not a message. */
  private static final int SHORTEST_MESSAGE = 4;

  /** Leaves out the first bytes of Cyrillic and of most CJK text, which has none of these. */
  static boolean mayBeginWith(int value) {
    if (value < 0x80) {
      return Repertoire.isInvisible(value);
    }
    return value >= 0xc2
        && value <= 0xf3
        && value != 0xc3
        && value != 0xd0
        && value != 0xd1
        && (value < 0xe4 || value > 0xee);
  }

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int character = CodePoints.at(bytes, at, to);
    int end = at + CodePoints.length(character);
    if (Repertoire.tagValue(character) >= 0) {
      int flagEnd = flagEnd(bytes, from, to, at);
      return flagEnd > at
          ? flagEnd
          : hidden(bytes, at, to, Repertoire::tagValue, Via.TAG_CHARACTERS, edits);
    }
    if (Repertoire.selectorValue(character) >= 0
        && Repertoire.selectorValue(CodePoints.at(bytes, end, to)) >= 0) {
      return hidden(bytes, at, to, Repertoire::selectorValue, Via.VARIATION_SELECTORS, edits);
    }
    if (Repertoire.isInvisible(character)) {
      end = character == ESCAPE ? colourEnd(bytes, end, to) : end;
      if (!shapesScriptOrEmoji(character, CodePoints.before(bytes, from, at))) {
        edits.remove(at, end, Via.INVISIBLE);
      }
      return end;
    }
    if (Repertoire.isMark(character)) {
      return marks(bytes, from, to, at, edits);
    }
    long plain = Repertoire.compatibleForm(character);
    if (plain != 0 && matters(plain, bytes, from, to, at, end, edits)) {
      edits.put(at, end, plain, (71 - Long.numberOfLeadingZeros(plain)) / 8, Via.NFKC);
    }
    return end;
  }

  /** Wide punctuation belongs in CJK text, and rules take a wide space for a space. */
  private static boolean matters(
      long plain, byte[] bytes, int from, int to, int at, int end, Edits edits) {
    int first = (int) plain & 0xff;
    if (first >= 0x80 || Ascii.isAlphanumeric(first)) {
      return true;
    }
    if (edits.isSurvey()) {
      return first != ' '
          && plain == first
          && (at == from || bytes[at - 1] >= 0)
          && (end == to || bytes[end] >= 0);
    }
    int before = CodePoints.before(bytes, from, at);
    return before < 0x2e80 || before >= 0xff00;
  }

  static boolean shapesScriptOrEmoji(int character, int before) {
    boolean isJoiner =
        character == 0x200c || character == 0x200d || character == 0xfe0e || character == 0xfe0f;
    return isJoiner
        && ((before >= 0x600 && before < 0xe00)
            || (before >= 0x2190 && before < 0x2460)
            || (before >= 0x2500 && before < 0x2c00)
            || before == 0xfe0f
            || (before >= 0x1f300 && before < 0x1fb00));
  }

  private static int flagEnd(byte[] bytes, int from, int to, int start) {
    if (CodePoints.before(bytes, from, start) != BLACK_FLAG) {
      return start;
    }
    int at = start;
    while (at - start < 4 * LONGEST_FLAG
        && Ascii.isAlphanumeric(Repertoire.tagValue(CodePoints.at(bytes, at, to)))) {
      at += 4;
    }
    return CodePoints.at(bytes, at, to) == CANCEL_TAG ? at + 4 : start;
  }

  private static int hidden(
      byte[] bytes, int start, int to, IntUnaryOperator valueOf, Via via, Edits edits) {
    int end = start;
    int count = 0;
    for (; valueOf.applyAsInt(CodePoints.at(bytes, end, to)) >= 0; count++) {
      end += CodePoints.length(CodePoints.at(bytes, end, to));
    }
    if (count < SHORTEST_MESSAGE || edits.isSurvey()) {
      edits.remove(start, end, Via.INVISIBLE);
      return end;
    }
    edits.replace(start, start, ' ', via);
    for (int at = start; at < end; ) {
      int character = CodePoints.at(bytes, at, to);
      int next = at + CodePoints.length(character);
      edits.put(at, next, valueOf.applyAsInt(character), 1, via);
      at = next;
    }
    edits.replace(end, end, ' ', via);
    return end;
  }

  /** A terminal shows nothing of a sequence that sets a colour. */
  private static int colourEnd(byte[] bytes, int start, int to) {
    if (start == to || bytes[start] != '[') {
      return start;
    }
    int at = start + 1;
    while (at < to && at - start < LONGEST_COLOUR && bytes[at] >= '0' && bytes[at] <= ';') {
      at++;
    }
    return at < to && bytes[at] == 'm' ? at + 1 : start;
  }

  private static int marks(byte[] bytes, int from, int to, int start, Edits edits) {
    int mark = CodePoints.at(bytes, start, to);
    int end = start + CodePoints.length(mark);
    int base = CodePoints.before(bytes, from, start);
    boolean isAlone = !Repertoire.isMark(base) && !Repertoire.isMark(CodePoints.at(bytes, end, to));
    if (isAlone && !edits.isSurvey() && Repertoire.compatibleForm(base) == 0) {
      String composed =
          Normalizer.normalize(
              Character.toString(base) + Character.toString(mark), Normalizer.Form.NFC);
      if (composed.length() == 1) {
        edits.replace(start - CodePoints.length(base), end, composed.charAt(0), Via.NFKC);
        return end;
      }
    }
    edits.remove(start, end, Via.COMBINING_MARKS);
    return end;
  }
}
