package dev.sluice.scan;

/** Tells what a generator made from what a person wrote. */
public final class Randomness {
  private static final Alphabet VOWELS = new Alphabet("aeiouyAEIOUY");
  private static final int SHORTEST_WORD = 4;
  private static final int MOST_CONSONANTS_IN_A_ROW = 3;
  private static final double LEAST_BITS_PER_CHARACTER = 2.9;

  private Randomness() {}

  static boolean isGenerated(String value) {
    return Alphabet.LETTERS.count(value) > 0
        && (Alphabet.DIGITS.count(value) > 0 || hasJumbledCase(value))
        && bitsPerCharacter(value) >= LEAST_BITS_PER_CHARACTER
        && countedOff(value) * 2 < value.length()
        && !isWords(value)
        && !Placeholders.isPlaceholder(value);
  }

  /** Whether most letters and digits are in words that can be spoken, as in an identifier. */
  public static boolean isWords(String value) {
    int inWords = 0;
    int at = 0;
    while (at < value.length()) {
      int end = endOfWord(value, at);
      inWords += canBeSpoken(value, at, end) ? end - at : 0;
      at = end;
    }
    return inWords * 5L >= Alphabet.ALPHANUMERIC.count(value) * 3L;
  }

  /** A word is in capitals, or in small letters after at most one capital. */
  private static int endOfWord(String value, int start) {
    int end = start + 1;
    if (Alphabet.LETTERS.has(value.charAt(start)) && end < value.length()) {
      boolean capitals =
          Alphabet.UPPER.has(value.charAt(start)) && Alphabet.UPPER.has(value.charAt(end));
      Alphabet rest = capitals ? Alphabet.UPPER : Alphabet.LOWER;
      while (end < value.length() && rest.has(value.charAt(end))) {
        end++;
      }
    }
    return end;
  }

  private static boolean canBeSpoken(String value, int start, int end) {
    int vowels = 0;
    int consonantsInARow = 0;
    for (int at = start; at < end; at++) {
      if (VOWELS.has(value.charAt(at))) {
        vowels++;
        consonantsInARow = 0;
      } else if (++consonantsInARow > MOST_CONSONANTS_IN_A_ROW) {
        return false;
      }
    }
    return end - start >= SHORTEST_WORD && vowels * 4 >= end - start;
  }

  private static boolean hasJumbledCase(String value) {
    int capitals = Alphabet.UPPER.count(value);
    return Math.min(capitals, Alphabet.LOWER.count(value)) * 3L >= value.length();
  }

  /** How many characters are the successor of the one before, as in "abc123". */
  static int countedOff(String value) {
    int count = 0;
    for (int at = 1; at < value.length(); at++) {
      count += Text.lowerCase(value.charAt(at)) == Text.lowerCase(value.charAt(at - 1)) + 1 ? 1 : 0;
    }
    return count;
  }

  private static double bitsPerCharacter(String value) {
    int[] counts = new int[256];
    for (int at = 0; at < value.length(); at++) {
      counts[value.charAt(at) & 0xff]++;
    }
    double nats = 0;
    for (int count : counts) {
      if (count > 0) {
        double share = (double) count / value.length();
        nats -= share * Math.log(share);
      }
    }
    return nats / Math.log(2);
  }
}
