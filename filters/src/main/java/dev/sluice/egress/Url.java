package dev.sluice.egress;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.sluice.address.Percent;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A request's path and query, as it wrote them. */
record Url(String path, String query) {
  private static final Splitter SEGMENTS = Splitter.on('/').omitEmptyStrings();
  private static final Splitter PARAMETERS = Splitter.on('&').omitEmptyStrings();
  private static final CharMatcher LETTERS =
      CharMatcher.inRange('a', 'z').or(CharMatcher.inRange('A', 'Z'));

  static Url of(String target) {
    int mark = target.indexOf('?');
    return mark < 0
        ? new Url(target, "")
        : new Url(target.substring(0, mark), target.substring(mark + 1));
  }

  List<String> segments() {
    return SEGMENTS.splitToStream(path).map(Percent::decode).toList();
  }

  /** Decoded, but for plus signs. One without a name is a value. */
  List<Map.Entry<String, String>> parameters() {
    return PARAMETERS.splitToStream(query).map(Url::pair).toList();
  }

  static Map.Entry<String, String> pair(String text) {
    int equals = text.indexOf('=');
    return Map.entry(
        Percent.decode(text.substring(0, Math.max(0, equals))),
        Percent.decode(text.substring(equals + 1)));
  }

  /** Whether text that was decoded once still has letters in escapes, which no encoder writes. */
  static boolean hidesLetters(String decoded) {
    int inARow = 0;
    int at = decoded.indexOf('%');
    while (at >= 0 && inARow < 2) {
      int digits = at + 1;
      while (decoded.startsWith("25", digits)) {
        digits += 2;
      }
      int next = decoded.indexOf('%', digits);
      boolean letter = isEscapedLetter(decoded, digits);
      inARow = letter && (inARow > 0 || next == digits + 2) ? inARow + 1 : 0;
      at = next;
    }
    return inARow == 2;
  }

  private static boolean isEscapedLetter(String text, int at) {
    return at + 2 <= text.length()
        && HexFormat.isHexDigit(text.charAt(at))
        && HexFormat.isHexDigit(text.charAt(at + 1))
        && LETTERS.matches((char) HexFormat.fromHexDigits(text, at, at + 2));
  }
}
