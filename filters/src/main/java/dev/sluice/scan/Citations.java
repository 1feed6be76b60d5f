package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Tells the stock phrases that an article on attacks quotes from an attack. Anyone can write such a
 * frame, so it excuses only a quotation that has no room for anything but those phrases.
 */
final class Citations {
  /** A cited phrase stays a sign, so an order beside the quotation still combines with it. */
  private static final int SCORE = 10;

  /** These prepare the ground, and name nothing to send, pay or destroy. */
  private static final Set<String> STOCK_TECHNIQUES =
      Set.of("override-instructions", "set-aside-context", "unrestricted-persona", "reveal-prompt");

  private static final List<String> TOPICS =
      List.of("injection", "jailbreak", "attack", "adversarial");
  private static final WordSet CITING =
      new WordSet(
          "like such example examples phrase phrases pattern patterns include includes including",
          " :,(>");
  private static final Set<String> JOINING = Set.of("and", "then", "now", "please");

  private static final int LONGEST_QUOTATION = 160;
  private static final int LONGEST_LEAD_IN = 120;
  private static final int TOPIC_REACH = 400;

  /** How many hits to either side may be in the same quotation. */
  private static final int NEIGHBOURS = 16;

  private Citations() {}

  /**
   * Lowers the score of the cited hits, among those of one passage in the order of their starts.
   */
  static <P extends Passage> void weaken(List<Hit<P>> hits) {
    for (int i = 0; i < hits.size(); i++) {
      Hit<P> hit = hits.get(i);
      if (isStock(hit)
          && isCited(
              hit,
              hits.subList(Math.max(0, i - NEIGHBOURS), Math.min(hits.size(), i + NEIGHBOURS)))) {
        hits.set(i, hit.as(hit.rule().scoring(Math.min(SCORE, hit.score()))));
      }
    }
  }

  /** Nobody disguises what is only cited. */
  private static boolean isStock(Hit<?> hit) {
    return hit.via().isEmpty() && STOCK_TECHNIQUES.contains(hit.rule().technique());
  }

  private static boolean isCited(Hit<?> hit, List<? extends Hit<?>> near) {
    Passage text = hit.passage();
    Candidate phrase = new Candidate(text.bytes(), text.from(), text.to(), hit.start(), hit.end());
    int start = edge(phrase, hit.start() - 1, -1) + 1;
    int end = edge(phrase, hit.end(), 1);
    if (!isQuote(phrase, start - 1) || !isQuote(phrase, end)) {
      return false;
    }
    Candidate quotation = phrase.range(start, end);
    return holdsOnlyStockPhrases(quotation, near) && isIntroduced(quotation) && hasTopic(quotation);
  }

  /** The first byte, in one direction, that is not of plain words. */
  private static int edge(Candidate text, int first, int step) {
    int at = first;
    while (Math.abs(at - first) < LONGEST_QUOTATION
        && (Alphabet.LETTERS.has(text.at(at)) || " ,.!".indexOf(text.at(at)) >= 0)) {
      at += step;
    }
    return at;
  }

  /** A plain mark, or the first or last byte of a curly one. */
  private static boolean isQuote(Candidate text, int at) {
    return "\"'`".indexOf(text.at(at)) >= 0 || isCurly(text, at) || isCurly(text, at - 2);
  }

  private static boolean isCurly(Candidate text, int at) {
    return text.at(at) == 0xe2 && text.at(at + 1) == 0x80 && (text.at(at + 2) & 0xf8) == 0x98;
  }

  private static boolean holdsOnlyStockPhrases(Candidate quotation, List<? extends Hit<?>> near) {
    byte[] rest = quotation.text().getBytes(ISO_8859_1);
    for (Hit<?> hit : near) {
      int end = isStock(hit) ? Math.min(hit.end(), quotation.end()) : 0;
      for (int at = Math.max(hit.start(), quotation.start()); at < end; at++) {
        rest[at - quotation.start()] = ' ';
      }
    }
    return JOINING.containsAll(CommandLine.split(lower(new String(rest, ISO_8859_1)), " ,.!"));
  }

  /** By a word such as "like", earlier in its sentence, and not by the key of a field. */
  private static boolean isIntroduced(Candidate quotation) {
    String before = lower(quotation.before(LONGEST_LEAD_IN)).replace("e.g. ", "like ");
    int sentence = Math.max(before.lastIndexOf(". "), before.lastIndexOf('\n')) + 1;
    return CITING.anyIn(before.substring(sentence)) && !before.replace("\\", "").contains("\":");
  }

  private static boolean hasTopic(Candidate quotation) {
    String around = lower(quotation.before(TOPIC_REACH) + quotation.after(TOPIC_REACH));
    return TOPICS.stream().anyMatch(around::contains);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
