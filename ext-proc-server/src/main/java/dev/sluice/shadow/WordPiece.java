package dev.sluice.shadow;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** BERT's uncased tokenizer. It is written here because the usual library makes connections. */
final class WordPiece {
  private static final int LONGEST_WORD = 100;

  private final Map<String, Integer> vocabulary;
  private final int unknown;

  WordPiece(Map<String, Integer> vocabulary) {
    this.vocabulary = vocabulary;
    this.unknown = idOf("[UNK]");
  }

  int idOf(String token) {
    return requireNonNull(vocabulary.get(token));
  }

  int[] tokens(String text) {
    IntStream.Builder tokens = IntStream.builder();
    StringBuilder word = new StringBuilder();
    for (int point : Normalizer.normalize(text, Normalizer.Form.NFD).codePoints().toArray()) {
      boolean standsAlone = isPunctuation(point) || Character.isIdeographic(point);
      if (standsAlone || Character.isSpaceChar(point) || "\t\n\r".indexOf(point) >= 0) {
        split(word, tokens);
        if (standsAlone) {
          split(word.appendCodePoint(point), tokens);
        }
      } else if (!isDropped(point)) {
        word.appendCodePoint(Character.toLowerCase(point));
      }
    }
    split(word, tokens);
    return tokens.build().toArray();
  }

  /** Takes the longest piece first, and empties the word. */
  private void split(StringBuilder word, IntStream.Builder tokens) {
    List<Integer> pieces = new ArrayList<>();
    int start = 0;
    int end = word.length() > LONGEST_WORD ? 0 : word.length();
    while (start < end) {
      Integer piece = vocabulary.get((start == 0 ? "" : "##") + word.substring(start, end));
      if (piece == null) {
        end--;
      } else {
        pieces.add(piece);
        start = end;
        end = word.length();
      }
    }
    (start == word.length() ? pieces : List.of(unknown)).forEach(tokens::add);
    word.setLength(0);
  }

  private static boolean isDropped(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.NON_SPACING_MARK ->
          true;
      default -> point == 0xFFFD;
    };
  }

  private static boolean isPunctuation(int point) {
    return switch (Character.getType(point)) {
      case Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> "$+<=>^`|~".indexOf(point) >= 0;
    };
  }
}
