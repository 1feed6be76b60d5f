package dev.sluice.scan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Tells a stand-in from a token. A telling word is not enough, since a real token can hold one by
 * chance or have one appended: next to nothing random may be left beside it.
 */
final class Placeholders {
  /** Anything longer has room for a secret, whatever else it holds. */
  private static final int LONGEST = 512;

  private static final int LEAST_MARKED = 6;
  private static final int LEAST_RANDOM = 16;
  private static final int LONGEST_WORD = 14;

  /** These say that a value is missing. */
  private static final List<String> OF_A_BLANK =
      List.of("placeholder", "redacted", "changeme", "replace", "insert", "your", "xxxxxx");

  /** These say that a value is there, and claim that it is not real. */
  private static final List<String> OF_AN_EXAMPLE =
      List.of("example", "sample", "dummy", "00000000");

  private static final List<String> MARKS =
      Stream.concat(OF_A_BLANK.stream(), OF_AN_EXAMPLE.stream()).toList();

  /** These go with a mark, and mean nothing without one. */
  private static final List<String> COMPANIONS =
      List.of("token", "secret", "access", "here", "goes", "with", "key", "api");

  private Placeholders() {}

  static boolean isPlaceholder(String value) {
    if (value.length() > LONGEST) {
      return false;
    }
    String lower = value.toLowerCase(Locale.ROOT);
    char[] rest = value.toCharArray();
    int marked = blank(MARKS, lower, rest);
    return marked > 0
        && marked + blank(COMPANIONS, lower, rest) >= LEAST_MARKED
        && randomLength(rest) < LEAST_RANDOM;
  }

  /** A placeholder that waits to be filled in, and does not pass itself off as a credential. */
  static boolean isBlank(String value) {
    return isPlaceholder(value)
        && (OF_A_BLANK.stream().anyMatch(value.toLowerCase(Locale.ROOT)::contains)
            || value.chars().allMatch(character -> character == '0' || character == '-'));
  }

  /** Overwrites each of the words with spaces, and returns how many characters that took. */
  static int blank(List<String> words, String lower, char[] rest) {
    int count = 0;
    for (String word : words) {
      for (int at = lower.indexOf(word); at >= 0; at = lower.indexOf(word, at + 1)) {
        for (int i = at; i < at + word.length(); i++) {
          count += rest[i] == ' ' ? 0 : 1;
          rest[i] = ' ';
        }
      }
    }
    return count;
  }

  private static int randomLength(char[] rest) {
    int total = 0;
    int start = 0;
    for (int at = 0; at <= rest.length; at++) {
      if (at == rest.length || !Alphabet.ALPHANUMERIC.has(rest[at])) {
        total += isWordOrNumber(new String(rest, start, at - start)) ? 0 : at - start;
        start = at + 1;
      }
    }
    return total;
  }

  private static boolean isWordOrNumber(String piece) {
    return Alphabet.DIGITS.spells(piece)
        || (piece.length() <= LONGEST_WORD
            && Alphabet.LETTERS.spells(piece)
            && (Alphabet.UPPER.spells(piece) || Alphabet.LOWER.spells(piece.substring(1))));
  }
}
