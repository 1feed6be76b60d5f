package dev.sluice.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds how much of what follows the opening marker of a private key is the key. */
final class PemKeys {
  private static final int SHORTEST_FIRST_LINE = 48;
  private static final int LONGEST_GAP = 512;

  /** Between two markers, a key fills at least one part in so many, even in a log. */
  private static final int SPARSEST = 4;

  private static final Pattern LINE = Pattern.compile("(?<!\\\\)([A-Za-z0-9+/]{16,}+)={0,2}");

  /** Line breaks, headers, and a gutter such as line numbers, quotes or comment marks. */
  private static final Pattern GAP =
      Pattern.compile(
          "(?:\\\\[nrt]|(?:Proc-Type|DEK-Info|Version|Comment):[^\\n\\\\]*+|[^A-Za-z])*+");

  private PemKeys() {}

  /** All up to the closing marker, or else the lines that follow the opening one; or nothing. */
  static Candidate keyIn(Candidate match) {
    String text = match.text();
    int body = text.indexOf("----", text.indexOf("KEY")) + "----".length();
    int closing = text.indexOf("----", body);
    int end = body;
    int filled = 0;
    boolean isUnbroken = true;
    Matcher line = LINE.matcher(text).region(body, text.length());
    while (line.find()) {
      String run = line.group(1);
      if (isEncoded(run) && (filled > 0 || run.length() >= SHORTEST_FIRST_LINE)) {
        filled += run.length();
        isUnbroken = isUnbroken && isGap(text, end, line.start());
        end = isUnbroken ? line.end() : end;
        isUnbroken &= line.end() == line.end(1);
      }
    }
    if (closing >= 0 && filled > 0 && filled * SPARSEST >= closing - body) {
      return match;
    }
    return match.first(end == body ? 0 : end);
  }

  private static boolean isGap(String text, int from, int to) {
    return to - from <= LONGEST_GAP && GAP.matcher(text).region(from, to).matches();
  }

  /** A hash, a path and a long name are spelt with the same characters. */
  private static boolean isEncoded(String run) {
    boolean isName = Alphabet.LOWER.count(run) * 10L > run.length() * 7L && Randomness.isWords(run);
    return !isName && !Alphabet.HEX.spells(run);
  }
}
