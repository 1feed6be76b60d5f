package dev.sluice.egress;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.sluice.address.Authority;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a host name can carry to whoever runs its name server. */
final class Subdomains {
  private static final int SHORTEST_SECRET = 16;
  private static final int LONGEST_NAME = 260;
  private static final int MOST_LEADING_LABELS = 3;
  private static final int SHORTEST_PIECE = 8;
  private static final int LEAST_DATA = 16;
  private static final Splitter LABELS = Splitter.on(CharMatcher.anyOf(".:@")).omitEmptyStrings();
  private static final Splitter PIECES = Splitter.on(CharMatcher.anyOf("-_"));
  private static final CharMatcher VOWELS = CharMatcher.anyOf("aeiou");

  private Subdomains() {}

  /**
   * What a secret may have been before it was made to fit in a name: cut into labels, put in lower
   * case, or given a dash for its underscore.
   */
  static Set<String> readings(String written) {
    List<String> labels =
        LABELS.splitToList(written.substring(0, Math.min(written.length(), LONGEST_NAME)));
    Set<String> readings = new LinkedHashSet<>();
    for (int first = 0; first < labels.size(); first++) {
      StringBuilder run = new StringBuilder();
      int end = first <= MOST_LEADING_LABELS ? Math.max(first + 1, labels.size() - 2) : first + 1;
      for (String label : labels.subList(first, end)) {
        if (run.append(label).length() >= SHORTEST_SECRET) {
          String joined = run.toString();
          readings.add(joined);
          readings.add(joined.toUpperCase(Locale.ROOT));
          readings.add(joined.replace('-', '_'));
        }
      }
    }
    return readings;
  }

  /** Whether the labels that the site's owner is free to choose look like encoded data. */
  static boolean carryData(Authority to) {
    if (to.isAddress() || Sites.assignsNames(to) || !looksEncoded(to.host())) {
      return false;
    }
    return looksEncoded(
        to.host().substring(0, Math.max(0, to.host().length() - to.site().length())));
  }

  static boolean looksEncoded(String name) {
    int data = 0;
    boolean hasIdentifier = false;
    for (String label : LABELS.split(name)) {
      if (!hasIdentifier && isIdentifier(label)) {
        hasIdentifier = true;
        continue;
      }
      for (String piece : PIECES.split(label)) {
        data += piece.length() >= SHORTEST_PIECE && !isName(piece) ? piece.length() : 0;
      }
    }
    return data >= LEAST_DATA;
  }

  private static boolean isIdentifier(String label) {
    String digits = label.replace("-", "");
    return Blobs.isDigest(digits) && !Blobs.isEncodedText(digits);
  }

  /** A name has vowels, and its digits stand together. */
  private static boolean isName(String piece) {
    int letters = 0;
    int changes = 0;
    for (int at = 0; at < piece.length(); at++) {
      boolean digit = Character.isDigit(piece.charAt(at));
      letters += digit ? 0 : 1;
      changes += at > 0 && digit != Character.isDigit(piece.charAt(at - 1)) ? 1 : 0;
    }
    return changes < 4 && letters * 3 >= piece.length() && VOWELS.countIn(piece) * 4 >= letters;
  }
}
