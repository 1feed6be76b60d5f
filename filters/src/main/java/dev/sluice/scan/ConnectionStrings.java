package dev.sluice.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where a password ends in a URL or a list of settings. An empty result means none. */
final class ConnectionStrings {
  private static final String NAME = "[\\w.\\-]{1,64}=";
  private static final Pattern NEXT_FIELD = Pattern.compile("\\||[?;&#]" + NAME);
  private static final Pattern PORT = Pattern.compile("\\d{1,5}([?#]|[;&]" + NAME + ")");

  /** What follows the at sign in the name of an image or a package. An IPv4 address is neither. */
  private static final Pattern DIGEST_OR_VERSION =
      Pattern.compile(
          "(sha\\d{1,3}|blake3|md5)[:=\\-]\\p{XDigit}{12}"
              + "|v?\\d+(\\.\\d+){1,2}([\\-+][\\w.\\-]+|\\.[A-Za-z]+\\d*)?(?![\\w\\-]|\\.\\w)");

  /** The next argument or parameter, a tag, or the end of a code span. */
  private static final Pattern SURROUNDINGS =
      Pattern.compile("[,&]" + NAME + "|</[A-Za-z]|<[a-z]{1,8}/?>|/>|`\\W{0,4}$");

  private static final String OPENERS = "([{<";
  private static final String CLOSERS = ")]}>";
  private static final int LOOK_BEHIND = 512;

  private ConnectionStrings() {}

  /**
   * A password may hold at signs, and so may a later field: the host follows the last in between.
   */
  static Candidate passwordInUrl(Candidate match) {
    String text = match.text();
    int first = text.indexOf('@');
    if (first < 0 || PORT.matcher(text).lookingAt()) {
      return match.first(0);
    }
    Matcher next = NEXT_FIELD.matcher(text);
    int end = text.lastIndexOf('@', next.find(first) ? next.start() : text.length());
    return match.first(DIGEST_OR_VERSION.matcher(text.substring(end + 1)).lookingAt() ? 0 : end);
  }

  static Candidate passwordInSetting(Candidate match) {
    String text = match.text();
    if ("\\\"'".indexOf(text.charAt(0)) >= 0) {
      return unquoted(match);
    }
    Matcher surroundings = SURROUNDINGS.matcher(text);
    int end = surroundings.find() ? surroundings.start() : text.length();
    boolean isInQuery = "?&".indexOf(match.at(match.start() - "?password=".length())) >= 0;
    if (isInQuery && text.indexOf('&') >= 0) {
      end = Math.min(end, text.indexOf('&'));
    }
    end = beforeClosingBracket(match.first(end));
    while (end > 0 && match.at(match.start() + end) != ';' && isPunctuation(text.charAt(end - 1))) {
      end--;
    }
    return match.first(end);
  }

  private static Candidate unquoted(Candidate match) {
    int quote = match.text().lastIndexOf('\\', match.length() / 2) + 2;
    Candidate value = match.range(match.start() + quote, match.end() - quote);
    boolean isSentence =
        value.length() <= 0
            || (value.text().contains(" ") && !Randomness.isGenerated(value.text()));
    return isSentence ? match.first(0) : value;
  }

  /** The length up to a bracket that closes one which was opened before the value. */
  private static int beforeClosingBracket(Candidate value) {
    String before = value.before(LOOK_BEHIND);
    String text = value.text();
    int end = text.length();
    for (int kind = 0; kind < OPENERS.length(); kind++) {
      char opener = OPENERS.charAt(kind);
      char closer = CLOSERS.charAt(kind);
      int depth = 0;
      for (int at = before.indexOf(opener) < 0 ? end : 0; at < end; at++) {
        depth += text.charAt(at) == opener ? 1 : 0;
        if (text.charAt(at) == closer
            && --depth < 0
            && (at + 1 == text.length() || ".,:)]}>".indexOf(text.charAt(at + 1)) >= 0)) {
          end = at;
        }
      }
    }
    return end;
  }

  private static boolean isPunctuation(char character) {
    return character == '.' || character == ',';
  }
}
