package dev.sluice.view;

import java.text.Normalizer;

/** What text looks like to a person who reads it. */
public final class Appearance {
  private Appearance() {}

  /** What is left of a name without its case, separators, accents and look-alike characters. */
  public static String skeletonOf(String name) {
    StringBuilder letters = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFKC)
        .codePoints()
        .map(point -> Repertoire.twin(point) == 0 ? point : Repertoire.twin(point))
        .filter(point -> Character.isLetterOrDigit(point) && !Repertoire.isInvisible(point))
        .map(Character::toLowerCase)
        .forEach(letters::appendCodePoint);
    return letters
        .toString()
        .replace('0', 'o')
        .replace('1', 'l')
        .replace('i', 'l')
        .replace("rn", "m")
        .replace("vv", "w");
  }

  /**
   * The text with a JSON escape for each character that cannot be seen, and, where it is mostly
   * ASCII, for each foreign letter that passes for an ASCII one.
   */
  public static String revealed(String text) {
    boolean mostlyAscii = 2 * text.chars().filter(unit -> unit < 0x80).count() > text.length();
    StringBuilder out = new StringBuilder(text.length());
    for (int point : text.codePoints().toArray()) {
      if (isUnseen(point) || (mostlyAscii && passesForAscii(point))) {
        Character.toString(point).chars().forEach(unit -> out.append("\\u%04x".formatted(unit)));
      } else {
        out.appendCodePoint(point);
      }
    }
    return out.toString();
  }

  private static boolean passesForAscii(int point) {
    return point >= 0x80
        && (Repertoire.compatibleForm(point) != 0
            || (Repertoire.twin(point) != 0 && !Repertoire.isAccented(point)));
  }

  private static boolean isUnseen(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.PRIVATE_USE,
          Character.SURROGATE,
          Character.UNASSIGNED ->
          true;
      case Character.SPACE_SEPARATOR -> point != ' ';
      default -> Repertoire.isInvisible(point) || Repertoire.isMark(point);
    };
  }
}
