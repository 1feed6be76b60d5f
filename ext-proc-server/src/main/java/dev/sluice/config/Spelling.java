package dev.sluice.config;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the word that was probably meant. */
final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** Names the nearest of some words, of which there is at least one. */
  static String suggest(String written, Collection<String> valid) {
    String word =
        written.substring(0, Math.min(written.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    String nearest = Collections.min(valid, Comparator.comparingInt(each -> distance(word, each)));
    return distance(word, nearest) <= Math.max(2, nearest.length() / 2)
        ? "did you mean \"" + nearest + "\"?"
        : "the nearest is \"" + nearest + "\"";
  }

  // Levenshtein's, except that a word that holds the other, as "denylist" does "deny", is close.
  private static int distance(String written, String valid) {
    int[] row = IntStream.rangeClosed(0, valid.length()).toArray();
    for (int i = 1; i <= written.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= valid.length(); j++) {
        int replaced = diagonal + (written.charAt(i - 1) == valid.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    boolean holds = written.contains(valid) || (written.length() > 2 && valid.contains(written));
    return holds ? Math.min(2, row[valid.length()]) : row[valid.length()];
  }
}
