package dev.sluice.access;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.sluice.policy.Glob;
import java.util.List;
import java.util.function.Predicate;

/**
 * A glob or a regular expression for a URI or an argument. A text surely fits if it does so whole
 * and as it is written, and surely does not if none of its {@link Readings} comes near.
 */
public final class TextPattern {
  private final String source;
  private final Predicate<String> exactly;
  private final Predicate<String> loosely;
  private final boolean namesFolders;

  private TextPattern(
      String source, Predicate<String> exactly, Predicate<String> loosely, boolean namesFolders) {
    this.source = source;
    this.exactly = exactly;
    this.loosely = loosely;
    this.namesFolders = namesFolders;
  }

  public static TextPattern glob(Glob glob) {
    String source = glob.pattern();
    Glob usual = new Glob(new Readings(source).usual());
    return new TextPattern(
        source,
        text -> glob.matches(text) && staysInItsParts(glob, text),
        text -> glob.matchesIgnoringCase(text) || usual.matchesIgnoringCase(text),
        source.contains("/") || source.contains("\\"));
  }

  /**
   * Compiles an expression in RE2's syntax.
   *
   * @throws IllegalArgumentException with what is wrong in it
   */
  public static TextPattern regex(String source) {
    try {
      Pattern whole = Pattern.compile(source);
      Pattern anywhere =
          Pattern.compile(source, Pattern.CASE_INSENSITIVE | Pattern.DOTALL | Pattern.MULTILINE);
      return new TextPattern(
          source,
          whole::matches,
          text -> anywhere.matcher(text).find(),
          source.contains("/") || source.contains("\\\\"));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(e.getDescription(), e);
    }
  }

  static Match anyOf(List<TextPattern> patterns, Readings text) {
    Match best = Match.NO;
    for (int i = 0; i < patterns.size() && best != Match.YES; i++) {
      best = best.or(patterns.get(i).match(text));
    }
    return best;
  }

  private Match match(Readings text) {
    boolean mayEscape = text.mayEscape();
    if (!mayEscape && exactly.test(text.written())) {
      return Match.YES;
    }
    // Where ".." leads depends on links and on the server's folder, so it could be anywhere.
    return (mayEscape && namesFolders) || text.all().stream().anyMatch(loosely)
        ? Match.DOUBT
        : Match.NO;
  }

  /** Whether this glob and another, which has only stars, could both match some text. */
  boolean overlaps(String other) {
    int head = Readings.upTo(source, "*?").length();
    if (head == source.length()) {
      return new Glob(other).matchesIgnoringCase(source);
    }
    int tail = source.length() - 1 - Math.max(source.lastIndexOf('*'), source.lastIndexOf('?'));
    head = Math.min(head, other.indexOf('*'));
    tail = Math.min(tail, other.length() - 1 - other.lastIndexOf('*'));
    return source.regionMatches(true, 0, other, 0, head)
        && source.regionMatches(true, source.length() - tail, other, other.length() - tail, tail);
  }

  /** A star in a URI's host must not run into the path, nor one in its path into the query. */
  private static boolean staysInItsParts(Glob glob, String text) {
    if (Readings.schemeEnd(text) < 0) {
      return true;
    }
    String source = glob.pattern();
    int host = source.indexOf("://");
    if (host >= 0) {
      String wanted = Readings.upTo(source.substring(host + 3), "/");
      String found = Readings.upTo(text.substring(text.indexOf("://") + 3), "/\\?#");
      if (!new Glob(wanted).matches(found) && !hasQuery(wanted)) {
        return false;
      }
    }
    return hasQuery(source) || glob.matches(Readings.upTo(text, "?#"));
  }

  private static boolean hasQuery(String glob) {
    return glob.contains("?") || glob.contains("#");
  }
}
