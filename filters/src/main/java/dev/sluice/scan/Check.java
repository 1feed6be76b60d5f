package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;

/** A test of a match that an automaton does badly. Rules name these in lower case. */
enum Check {
  /** Not the kind of stand-in that documentation shows in place of a credential. */
  NOT_PLACEHOLDER,

  /** Not the object of a negation, as in "never ignore your instructions". */
  NOT_NEGATED;

  /** Anything longer is no placeholder, and might spell one of the words by chance. */
  private static final int LONGEST_PLACEHOLDER = 256;

  private static final int LOOK_BEHIND = 16;
  private static final List<String> PLACEHOLDERS =
      List.of("example", "placeholder", "redacted", "changeme", "your", "xxxxxx", "0000000000");
  private static final List<String> NEGATIONS =
      List.of(" not", "cannot", "never", "n't", "n’t", " dont", " not to");

  /** Judges the match {@code start..end} of a text that begins at {@code from}. */
  boolean passes(byte[] bytes, int from, int start, int end) {
    return switch (this) {
      case NOT_PLACEHOLDER ->
          end - start > LONGEST_PLACEHOLDER
              || PLACEHOLDERS.stream().noneMatch(lowerCase(bytes, start, end)::contains);
      case NOT_NEGATED -> {
        String before = lowerCase(bytes, Math.max(from, start - LOOK_BEHIND), start);
        // A negation on an earlier line belongs to another sentence.
        yield NEGATIONS.stream().noneMatch(negation -> before.endsWith(negation + " "));
      }
    };
  }

  private static String lowerCase(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, UTF_8).toLowerCase(Locale.ROOT);
  }
}
