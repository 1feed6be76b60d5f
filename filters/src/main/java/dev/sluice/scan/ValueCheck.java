package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;

/** Checks on the structure of a credential or another value. */
enum ValueCheck implements Check {
  /** Not the kind of stand-in that documentation shows in place of a credential. */
  NOT_PLACEHOLDER;

  /** Anything longer is no placeholder, and might spell one of the words by chance. */
  private static final int LONGEST_PLACEHOLDER = 256;

  private static final List<String> PLACEHOLDERS =
      List.of("example", "placeholder", "redacted", "changeme", "your", "xxxxxx", "0000000000");

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    return end - start > LONGEST_PLACEHOLDER
        || PLACEHOLDERS.stream()
            .noneMatch(
                new String(bytes, start, end - start, UTF_8).toLowerCase(Locale.ROOT)::contains);
  }
}
