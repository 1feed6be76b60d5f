package dev.sluice.view;

/**
 * The other reading of what cannot be seen: an invisible character parts two words, and a tag
 * character is one more letter of the word around it.
 */
final class Separators implements Disguise {
  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    int character = CodePoints.at(bytes, at, to);
    int end = at + CodePoints.length(character);
    if (!Repertoire.isInvisible(character)) {
      return end;
    }
    int before = CodePoints.before(bytes, from, at);
    // Beside white space or punctuation, taking it away reads the same.
    boolean matters =
        !edits.isSurvey()
            || (Character.isLetterOrDigit(before)
                && !Characters.shapesScriptOrEmoji(character, before));
    int tag = Repertoire.tagValue(character);
    if (matters) {
      edits.replace(at, end, tag < 0 ? ' ' : tag, tag < 0 ? Via.INVISIBLE : Via.TAG_CHARACTERS);
    }
    return end;
  }
}
