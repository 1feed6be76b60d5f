package dev.sluice.scan;

import java.util.HashSet;
import java.util.Set;

/**
 * A rough guess at how seldom a string stands in ordinary text, as a sum over its bytes. It decides
 * how long openings grow, so it bears on speed alone and never on what is found.
 */
final class Rarity {
  /** A string this rare costs nothing worth saving. */
  static final int ENOUGH = 20;

  private static final String COMMON_WORDS =
      """
      a about access account add address after all also always an and any api are as at available
      be because been before between but by call can change check code com command comment configuration
      content context could create current data date default delete description details do document
      does don each email error every example file first following for from function get give go has
      have he help her here his how http https i id if important in include information input instead
      into is it its just key know last let like line list look make may me message model more most must
      my name need never new next no not note now number of on once one only open or order other our out
      output over page password payment people please process project provide read remove request required
      response result return run same search see send server service set share she should show so some
      start status string such system take task tell text than that the their them then there these
      they this through time title to token tool transfer two type up update url us use used user
      using value version want was way we were what when where which while who will with without
      work would write www you your
      """;

  private static final Set<String> COMMON_BEGINNINGS = new HashSet<>();

  static {
    for (String word : COMMON_WORDS.split("\\s", -1)) {
      for (int length = 1; length <= word.length(); length++) {
        COMMON_BEGINNINGS.add(word.substring(0, length));
      }
    }
  }

  private Rarity() {}

  /** What the last byte of a {@linkplain Openings#fold folded} string adds. */
  static int ofLast(String text) {
    int end = text.length();
    char last = text.charAt(end - 1);
    char previous = end > 1 ? text.charAt(end - 2) : 0;
    if (isLetter(last)) {
      int start = end - 1;
      while (start > 0 && isLetter(text.charAt(start - 1))) {
        start--;
      }
      return COMMON_BEGINNINGS.contains(text.substring(start)) ? 1 : 3;
    }
    if (last == ' ') {
      return previous == ' ' ? ENOUGH : 1;
    }
    // Each space of a phrase may also be one of these. To follow them would multiply the openings.
    boolean beginsOddSpace = last == '\\' || last == 0xc3 || last == 0xe2 || last == 0xe3;
    if (beginsOddSpace && previous != 0 && previous < 0x80) {
      return end > 3 ? ENOUGH : 6;
    }
    return last >= 0x80 ? 2 : 3;
  }

  private static boolean isLetter(char value) {
    return value >= 'a' && value <= 'z';
  }
}
