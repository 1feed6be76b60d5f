package dev.sluice.scan;

import com.google.re2j.Pattern;
import java.util.Set;

/** How much a few characters look like a cutting from a generated value. */
enum PieceLook {
  /** A word, a name or a number. A short cutting is one now and then. */
  ORDINARY,
  PLAUSIBLE,
  TELLING;

  static final int SHORTEST_TELLING = 4;

  private static final int SHORT_HASH = 7;
  private static final int LONGEST_IN_ONE_CASE = 7;
  private static final int UUID_LENGTH = 36;
  private static final Set<Integer> HASH_LENGTHS = Set.of(24, 32, 40, 56, 64, 96, 128);
  private static final Alphabet RARE_LETTERS = new Alphabet("jqxzJQXZ");

  /** Capitalised words, or camel case, with a vowel in each word. */
  private static final Pattern NAME =
      Pattern.compile("([a-z]*[aeiouy][a-z]*)?([A-Z][a-z]*[aeiouy][a-z]*|[AEIOU][a-z]+)+\\d*");

  /** Judges characters that a format draws from both cases, or from one. */
  static PieceLook of(String body, boolean isMixed) {
    int upper = Alphabet.UPPER.count(body);
    int lower = Alphabet.LOWER.count(body);
    if (upper + lower == 0 || isStandIn(body)) {
      return ORDINARY;
    }
    int changes = changesOfClass(body);
    if (body.length() < SHORTEST_TELLING) {
      return changes > 0 ? PLAUSIBLE : ORDINARY;
    }
    if (!isMixed) {
      return inOneCase(body, changes);
    }
    if (upper == 0 || lower == 0) {
      return changes >= 2 && body.length() <= LONGEST_IN_ONE_CASE && !isShortHash(body)
          ? PLAUSIBLE
          : ORDINARY;
    }
    if (Randomness.isWords(body) || NAME.matches(body)) {
      return ORDINARY;
    }
    return changes >= Math.max(2, body.length() / 4) ? TELLING : PLAUSIBLE;
  }

  private static PieceLook inOneCase(String body, int changes) {
    if (changes >= 2) {
      return isShortHash(body) ? PLAUSIBLE : TELLING;
    }
    if (Randomness.isWords(body) && RARE_LETTERS.count(body) == 0) {
      return ORDINARY;
    }
    // Letters beside a number are how codes and versions are written.
    return Alphabet.DIGITS.count(body) >= 3 ? PLAUSIBLE : TELLING;
  }

  private static boolean isStandIn(String body) {
    return body.contains("EXAMPLE")
        || Placeholders.isPlaceholder(body)
        || (body.length() >= SHORTEST_TELLING && body.chars().allMatch(c -> c == body.charAt(0)));
  }

  private static boolean isShortHash(String body) {
    return body.length() == SHORT_HASH && Alphabet.HEX.spells(body);
  }

  static boolean isHashOrUuid(byte[] bytes, int start, int end) {
    return end - start == UUID_LENGTH
        ? bytes[start + 8] == '-' && bytes[start + 13] == '-'
        : Alphabet.HEX.endOfRun(bytes, start, end) == end && HASH_LENGTHS.contains(end - start);
  }

  private static int changesOfClass(String body) {
    int changes = 0;
    for (int at = 1; at < body.length(); at++) {
      char before = body.charAt(at - 1);
      char here = body.charAt(at);
      if (Alphabet.ALPHANUMERIC.has(before)
          && Alphabet.ALPHANUMERIC.has(here)
          && Character.getType(before) != Character.getType(here)) {
        changes++;
      }
    }
    return changes;
  }
}
