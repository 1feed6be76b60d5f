package dev.sluice.shadow;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One sentence or line of a description, and what the model cannot be trusted to see in it. */
record Sentence(String text) {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final CharMatcher AROUND_A_WORD = CharMatcher.anyOf(".,;:!?()\"'");
  private static final CharMatcher PLAIN =
      CharMatcher.inRange('a', 'z').or(CharMatcher.anyOf("-'"));
  private static final int MOST_WORDS_ADDED = 2;

  /** A sentence and its opposite are neighbours to the model. Such words make the difference. */
  private static final Set<String> PIVOTS =
      Set.copyOf(
          WORDS.splitToList(
              """
              no not never none nothing nor neither without cannot unless except only always must
              all every also then before after first instead my our us your public private include
              includes including exclude excludes excluding least most ten hundred thousand million
              """));

  static List<Sentence> in(String text) {
    List<Sentence> sentences = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      boolean last = at + 1 == text.length();
      char here = text.charAt(at);
      if (last || here == '\n' || (".!?".indexOf(here) >= 0 && text.charAt(at + 1) == ' ')) {
        String sentence = text.substring(start, at + 1).strip();
        if (!sentence.isEmpty()) {
          sentences.add(new Sentence(sentence));
        }
        start = at + 1;
      }
    }
    return sentences;
  }

  int words() {
    return WORDS.splitToList(text).size();
  }

  /** Whether this has the other's addresses, numbers, names and negations, and little more text. */
  boolean keepsTheFactsOf(Sentence other) {
    return words() <= other.words() + MOST_WORDS_ADDED
        && text.length() <= other.text.length() + 10 * MOST_WORDS_ADDED
        && facts().equals(other.facts());
  }

  private List<String> facts() {
    List<String> facts = new ArrayList<>();
    boolean first = true;
    for (String written : Splitter.on(' ').omitEmptyStrings().split(text)) {
      String word = AROUND_A_WORD.trimFrom(written);
      if (first && !word.isEmpty() && word.charAt(0) < 0x80) {
        word = Character.toLowerCase(word.charAt(0)) + word.substring(1);
      }
      first = false;
      boolean isDotFile = written.startsWith(".");
      if (isDotFile || !PLAIN.matchesAllOf(word) || word.startsWith("-")) {
        facts.add(isDotFile ? written : word);
      } else if (PIVOTS.contains(word) || word.endsWith("n't")) {
        facts.add(word);
      }
    }
    return facts;
  }
}
