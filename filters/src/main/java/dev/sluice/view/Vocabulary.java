package dev.sluice.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The words of ASCII letters that rules are made of, as a trie. Case is ignored. */
final class Vocabulary {
  static final int ROOT = 1;
  static final int NOWHERE = 0;
  static final int LONGEST_WORD = 24;

  /** Rules often give a stem, with its endings in a group after it. */
  private static final List<String> ENDINGS = List.of("e", "s", "es", "d", "ed", "ing", "ly");

  private static final int ENDINGS_ROOT = 2;
  private static final int SHORTEST_STEM = 4;
  private static final int LETTERS = 26;
  private static final int WIDTH = LETTERS + 1;

  /** For each node, its children, and then whether a word ends there. */
  private int[] table = new int[64 * WIDTH];

  /** Hashes of the words that have other letters too, in order. */
  private final int[] spelledOtherwise;

  private int size = ENDINGS_ROOT + 1;

  Vocabulary(Collection<String> wording) {
    ENDINGS.forEach(ending -> add(ENDINGS_ROOT, ending));
    IntStream.Builder hashes = IntStream.builder();
    wording.forEach(text -> addWordsOf(text, hashes));
    spelledOtherwise = hashes.build().distinct().sorted().toArray();
    table = Arrays.copyOf(table, size * WIDTH);
  }

  private void addWordsOf(String text, IntStream.Builder hashes) {
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at < text.length() && Character.isLetter(text.charAt(at))) {
        continue;
      }
      String word = text.substring(start, at);
      byte[] bytes = word.getBytes(UTF_8);
      if (bytes.length > word.length()) {
        hashes.add(hash(bytes, 0, bytes.length));
      } else if ((word.length() > 1 || word.equals("a") || word.equals("I"))
          && word.length() <= LONGEST_WORD) {
        add(ROOT, word);
        if (word.length() > 2 && text.startsWith("?", at)) {
          add(ROOT, word.substring(0, word.length() - 1));
        }
      }
      start = at + 1;
    }
  }

  private void add(int root, String word) {
    int node = root;
    for (int i = 0; i < word.length(); i++) {
      int cell = node * WIDTH + (word.charAt(i) | 0x20) - 'a';
      if (table[cell] == NOWHERE) {
        if ((size + 1) * WIDTH > table.length) {
          table = Arrays.copyOf(table, 2 * table.length);
        }
        table[cell] = size++;
      }
      node = table[cell];
    }
    table[node * WIDTH + LETTERS] = 1;
  }

  int next(int node, int letter) {
    return Ascii.isLetter(letter) ? table[node * WIDTH + (letter | 0x20) - 'a'] : NOWHERE;
  }

  /** The node after the letters of a range. */
  int next(int node, byte[] bytes, int start, int end) {
    int reached = node;
    for (int at = start; at < end && reached != NOWHERE; at++) {
      reached = next(reached, bytes[at]);
    }
    return reached;
  }

  boolean endsWord(int node) {
    return table[node * WIDTH + LETTERS] != 0;
  }

  /** Whether a range spells a word, perhaps with look-alikes or leetspeak for some letters. */
  boolean knows(byte[] bytes, int start, int end) {
    return spelling(bytes, start, end) >= 0;
  }

  /** Whether some rule has this very word, with its accents or in its own script. */
  boolean hasAsWritten(byte[] bytes, int start, int end) {
    return Arrays.binarySearch(spelledOtherwise, hash(bytes, start, end)) >= 0;
  }

  private static int hash(byte[] bytes, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 257 * hash + (bytes[at] | 0x20);
    }
    return hash;
  }

  /** Negative for no word. Else a bit for each byte, set where an upright stroke is an l. */
  int spelling(byte[] bytes, int start, int end) {
    return end - start > 3 * LONGEST_WORD ? -1 : walk(ROOT, 0, bytes, start, end);
  }

  private int walk(int node, int depth, byte[] bytes, int at, int end) {
    if (node == NOWHERE || at == end) {
      return endsWord(node) ? 0 : -1;
    }
    int character = CodePoints.at(bytes, at, end);
    int after = at + CodePoints.length(character);
    int letter = character < 0x80 ? Leet.letterFor(character) : Repertoire.twin(character);
    int rest = walk(next(node, letter), depth + 1, bytes, after, end);
    if (rest >= 0) {
      return rest << 1;
    }
    if (character == '1' || character == '|') {
      rest = walk(next(node, 'l'), depth + 1, bytes, after, end);
      if (rest >= 0) {
        return rest << 1 | 1;
      }
    }
    return depth >= SHORTEST_STEM && endsWord(node) ? walk(ENDINGS_ROOT, 0, bytes, at, end) : -1;
  }
}
