package dev.sluice.scan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Judges what stands in a password's place. People choose passwords, so few look random. */
final class Passwords {
  private static final int SHORTEST = 6;
  private static final int SHORTEST_OF_LETTERS = 12;
  private static final int UUID_LENGTH = 36;
  private static final Alphabet TEMPLATE = new Alphabet("{}<>[]()`");
  private static final Alphabet NAME = Alphabet.LETTERS.and("_-.");
  private static final Alphabet UUID_CHARACTERS = Alphabet.HEX.and("-");

  /** What manuals and test set-ups make their passwords of. */
  private static final List<String> STOCK_WORDS =
      List.of(
          "password",
          "passwd",
          "passw0rd",
          "p@ssw0rd",
          "p@ssword",
          "p%40ssw0rd",
          "p%40ssword",
          "pass",
          "pwd",
          "secret",
          "token",
          "key",
          "api",
          "access",
          "user",
          "name",
          "admin",
          "root",
          "guest",
          "test",
          "demo",
          "example",
          "sample",
          "dummy",
          "placeholder",
          "redacted",
          "change",
          "replace",
          "your",
          "here",
          "some",
          "postgres",
          "mysql",
          "mongo",
          "redis",
          "database",
          "oauth",
          "basic",
          "foo",
          "bar",
          "abc",
          "xxx",
          "my",
          "db");

  private Passwords() {}

  static boolean isReal(String value) {
    if (value.length() < SHORTEST || isVariable(value)) {
      return false;
    }
    char[] chars = value.toCharArray();
    Placeholders.blank(STOCK_WORDS, value.toLowerCase(Locale.ROOT), chars);
    int ownLetters = Alphabet.LETTERS.count(new String(chars));
    if (NAME.spells(value)) {
      return ownLetters >= SHORTEST_OF_LETTERS
          && (Alphabet.LETTERS.spells(value) || !Randomness.isWords(value));
    }
    return ownLetters >= 3;
  }

  /** One that repeats the user's name is a test set-up's. */
  static boolean isRealInUrl(Candidate value) {
    String password = value.text();
    return isReal(password) && !value.before(password.length() + 2).equals("/" + password + ":");
  }

  static boolean isRealInBasicCredentials(String encoded) {
    String pair = TokenFormats.decodeBase64(encoded);
    int colon = pair.indexOf(':');
    // Some APIs take their key as the user's name.
    return colon >= 0
        && pair.chars().noneMatch(character -> character < ' ')
        && (isReal(pair.substring(colon + 1)) || Randomness.isGenerated(pair.substring(0, colon)));
  }

  /** Whether an assignment's right side is a value, and not code, a path or an id. */
  static boolean isLiteral(Candidate value) {
    String text = value.text();
    return "([:".indexOf(value.at(value.end())) < 0
        && !isVariable(text)
        && !isQualifiedName(text)
        && !text.startsWith("/")
        && !text.startsWith("./")
        && !(text.length() == UUID_LENGTH && text.charAt(8) == '-' && UUID_CHARACTERS.spells(text));
  }

  /** Such as {@code env.S3_API_KEY}: several parts, each a word or an abbreviation. */
  private static boolean isQualifiedName(String value) {
    String[] parts = value.replace('_', '.').replace('-', '.').split("\\.", -1);
    return parts.length > 2
        && Stream.of(parts).allMatch(part -> part.length() <= 3 || Randomness.isWords(part));
  }

  private static boolean isVariable(String value) {
    boolean isSigil = value.startsWith("$") || (value.startsWith("%") && value.endsWith("%"));
    return (TEMPLATE.count(value) > 0 && !Randomness.isGenerated(value))
        || (isSigil && Randomness.isWords(value))
        || value.startsWith("${")
        || value.startsWith("$(")
        || value.startsWith("{")
        || (value.startsWith("$") && Alphabet.LOWER.count(value) == 0);
  }
}
