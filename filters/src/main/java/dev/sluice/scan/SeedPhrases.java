package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.stream.Stream;

/**
 * Finds BIP-39 phrases. Every phrase has at least 47 bytes, so one word that is not in the list
 * rules out all that would begin so shortly before it. Most words of prose are not in the list;
 * only where all are is the text read.
 */
final class SeedPhrases {
  private static final int FEWEST_WORDS = 12;
  private static final int MOST_WORDS = 24;
  static final int SHORTEST = FEWEST_WORDS * (SeedWords.SHORTEST + 1) - 1;
  private static final int LEAST_DISTINCT = 8;

  /** Between words stand spaces, commas, quotes, or the numbers of a list. */
  private static final Alphabet GAP = Alphabet.DIGITS.and(" \t\r\n,.:)-|\"'\\");

  private static final int LONGEST_GAP = 16;

  private final byte[] bytes;
  private final int from;
  private final int to;

  private SeedPhrases(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  static void find(byte[] bytes, int from, int to, Detector.Ranges found) {
    // No phrase that is still to be reported begins before this.
    int first = from;
    while (first <= to - SHORTEST) {
      int last = first + SHORTEST - 1;
      int unlisted = SeedWords.lastUnlisted(bytes, first, last, to);
      first = 1 + (unlisted >= 0 ? unlisted : new SeedPhrases(bytes, from, to).readAt(last, found));
    }
  }

  /** For a phrase with a label, which may have a typing error and so no valid checksum. */
  static boolean beginsWithSeedWords(String phrase) {
    return Stream.of(phrase.split(" ", -1))
            .limit(FEWEST_WORDS)
            .map(word -> word.getBytes(ISO_8859_1))
            .filter(word -> SeedWords.number(word, 0, word.length) >= 0)
            .count()
        >= FEWEST_WORDS - 1;
  }

  /** Reports the phrases in the run that an offset lies in, and returns how far it has read. */
  private int readAt(int at, Detector.Ranges found) {
    int word = isLetter(at) ? startOfWord(at) : nextWord(at);
    return word >= 0 && number(word) >= 0 ? Math.max(at, readRun(firstOfRun(word), found)) : at;
  }

  private int firstOfRun(int word) {
    int first = word;
    for (int at = previousWord(word); at >= 0 && number(at) >= 0; at = previousWord(at)) {
      first = at;
    }
    return first;
  }

  /** Reports the phrases in a run of listed words, and returns where the run ends. */
  private int readRun(int first, Detector.Ranges found) {
    int count = 0;
    int end = first;
    for (int word = first; word >= 0 && number(word) >= 0; word = nextWord(end)) {
      end = endOfWord(word);
      count++;
    }
    if (count >= FEWEST_WORDS) {
      int[] starts = new int[count];
      int[] numbers = new int[count];
      for (int i = 0; i < count; i++) {
        starts[i] = i == 0 ? first : nextWord(endOfWord(starts[i - 1]));
        numbers[i] = number(starts[i]);
      }
      report(starts, numbers, found);
    }
    return end;
  }

  /** The checksum is short, so neighbouring words can pass too. All that pass are covered. */
  private void report(int[] starts, int[] numbers, Detector.Ranges found) {
    int first = -1;
    int last = -1;
    for (int i = 0; i + FEWEST_WORDS <= numbers.length; i++) {
      if (!looksDrawn(numbers, i)) {
        continue;
      }
      for (int count = FEWEST_WORDS; count <= MOST_WORDS; count += 3) {
        int end = i + count - 1;
        if (end > last && end < numbers.length && SeedWords.hasChecksum(numbers, i, count)) {
          first = first < 0 ? i : first;
          last = end;
        }
      }
    }
    if (first >= 0) {
      found.add(starts[first], endOfWord(starts[last]));
    }
  }

  /**
   * Neither a sorted list nor a few words repeated, as in an array of "true" and "false". The
   * all-zero seed repeats its first word, and wallets do get made from it.
   */
  private static boolean looksDrawn(int[] numbers, int first) {
    int distinct = 0;
    int descents = 0;
    for (int i = first; i < first + FEWEST_WORDS; i++) {
      int earlier = first;
      while (numbers[earlier] != numbers[i]) {
        earlier++;
      }
      distinct += earlier == i ? 1 : 0;
      descents += i > first && numbers[i] < numbers[i - 1] ? 1 : 0;
    }
    return (distinct >= LEAST_DISTINCT && descents > 0)
        || (distinct <= 2 && numbers[first] == 0 && numbers[first + 1] == 0);
  }

  private int number(int word) {
    return isLetter(word - 1) ? -1 : SeedWords.number(bytes, word, endOfWord(word));
  }

  private int startOfWord(int inside) {
    int start = inside;
    while (inside - start < SeedWords.LONGEST && isLetter(start - 1)) {
      start--;
    }
    return start;
  }

  private int endOfWord(int start) {
    return Alphabet.LETTERS.endOfRun(bytes, start, Math.min(to, start + SeedWords.LONGEST + 1));
  }

  private int nextWord(int gap) {
    int at = gap;
    while (at - gap < LONGEST_GAP && isGap(at)) {
      at++;
    }
    return isLetter(at) ? at : -1;
  }

  private int previousWord(int word) {
    int at = word;
    while (word - at < LONGEST_GAP && isGap(at - 1)) {
      at--;
    }
    return isLetter(at - 1) ? startOfWord(at - 1) : -1;
  }

  private boolean isLetter(int at) {
    return at >= from && at < to && Alphabet.LETTERS.has(bytes[at]) && !isEscaped(at);
  }

  private boolean isGap(int at) {
    return at >= from && at < to && (GAP.has(bytes[at]) || isEscaped(at));
  }

  /** The letter of a written-out line break. */
  private boolean isEscaped(int at) {
    return at > from && bytes[at - 1] == '\\' && (bytes[at] == 'n' || bytes[at] == 'r');
  }
}
