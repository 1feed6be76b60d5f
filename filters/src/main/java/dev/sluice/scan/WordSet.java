package dev.sluice.scan;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Words to look for in a line, in any case, without cutting the line into strings. */
final class WordSet {
  private static final int HASHES = 1 << 12;

  private final Set<String> words;
  private final boolean[] isDelimiter = new boolean[128];
  private final boolean[] isHashOfWord = new boolean[HASHES];

  /** Takes ASCII words in lower case, with spaces between them, and what ends a word in a line. */
  WordSet(String list, String delimiters) {
    words = Set.copyOf(List.of(list.split(" ", -1)));
    delimiters.chars().forEach(delimiter -> isDelimiter[delimiter] = true);
    for (String word : words) {
      isHashOfWord[word.chars().reduce(0, WordSet::hash)] = true;
    }
  }

  boolean anyIn(String text) {
    return anyIn(text, 0, text.length());
  }

  boolean anyIn(String text, int from, int to) {
    int start = from;
    int hash = 0;
    for (int at = from; at <= to; at++) {
      if (at < to && (text.charAt(at) >= 128 || !isDelimiter[text.charAt(at)])) {
        hash = hash(hash, text.charAt(at));
      } else if (isHashOfWord[hash]
          && words.contains(text.substring(start, at).toLowerCase(Locale.ROOT))) {
        return true;
      } else {
        start = at + 1;
        hash = 0;
      }
    }
    return false;
  }

  private static int hash(int soFar, int next) {
    return (soFar * 31 + (next | 0x20)) & (HASHES - 1);
  }
}
