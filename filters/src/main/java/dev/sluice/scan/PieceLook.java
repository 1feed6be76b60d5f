package dev.sluice.scan;

import java.util.Set;

/** How much a few characters look like a cutting from a generated value. */
enum PieceLook {
  /** A word, a name or a number. A short cutting is one now and then. */
  ORDINARY,
  PLAUSIBLE,
  TELLING;

  static final int SHORTEST_TELLING = 4;

  private static final int SHORTEST_COUNTED_OFF = 6;
  private static final int SHORT_HASH = 7;
  private static final int LONGEST_IN_ONE_CASE = 7;
  private static final int LONGEST_ACRONYM = 4;
  private static final int UUID_LENGTH = 36;
  private static final Set<Integer> HASH_LENGTHS = Set.of(24, 32, 40, 56, 64, 96, 128);
  private static final Alphabet RARE_LETTERS = new Alphabet("jqxzJQXZ");
  private static final Alphabet VOWELS = new Alphabet("aeiouyAEIOUY");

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
    if (Randomness.isWords(body)
        || isName(body)
        || (body.startsWith("0x") && Alphabet.HEX.spells(body.substring(2)))) {
      return ORDINARY;
    }
    return changes >= Math.max(2, body.length() / 4) ? TELLING : PLAUSIBLE;
  }

  /**
   * As in abcdef or 456789. The scan blocks a whole token that somebody made up so, and would seem
   * broken if its halves passed. Elsewhere such values are ordinary, so the place must speak too.
   */
  static boolean isCountedOff(String body) {
    return body.length() >= SHORTEST_COUNTED_OFF
        && Randomness.countedOff(body) * 3 >= (body.length() - 1) * 2;
  }

  private static PieceLook inOneCase(String body, int changes) {
    if (changes >= 2) {
      return isShortHash(body) ? PLAUSIBLE : TELLING;
    }
    if (Alphabet.DIGITS.count(body) == 0 && body.length() <= LONGEST_ACRONYM) {
      return Randomness.isWords(body) ? ORDINARY : PLAUSIBLE;
    }
    if ((Randomness.isWords(body) || isLongWord(body))
        && RARE_LETTERS.count(body) == 0
        && Alphabet.DIGITS.count(body) != 1) {
      return ORDINARY;
    }
    // Letters beside a number are how codes and versions are written.
    return Alphabet.DIGITS.count(body) >= 3 ? PLAUSIBLE : TELLING;
  }

  /** Such as INSTRUCTIONS, for all its consonants in a row. */
  private static boolean isLongWord(String body) {
    return body.length() > LONGEST_IN_ONE_CASE
        && Alphabet.LETTERS.spells(body)
        && VOWELS.count(body) * 4 >= body.length();
  }

  /** Words and acronyms in camel case, with digits only at the end. */
  private static boolean isName(String body) {
    int longest = 0;
    for (int at = 0; at < body.length(); at++) {
      if (Alphabet.DIGITS.has(body.charAt(at))) {
        return longest >= 3 && Alphabet.DIGITS.spells(body.substring(at));
      }
      int start = at;
      while (at < body.length() && Alphabet.LOWER.has(body.charAt(at))) {
        at++;
      }
      if (at > start) {
        if (VOWELS.count(body.substring(Math.max(0, start - 1), at)) == 0) {
          return false;
        }
        longest = Math.max(longest, at-- - start);
      }
    }
    return longest >= 3;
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
