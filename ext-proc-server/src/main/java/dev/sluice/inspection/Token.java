package dev.sluice.inspection;

import dev.sluice.bearer.Bearer;
import org.jspecify.annotations.Nullable;

/** What the Kong plugin must present. */
final class Token {
  private final Bearer expected;

  Token(String token) {
    expected = Bearer.of(token);
  }

  boolean isIn(@Nullable String authorization) {
    return expected.equals(Bearer.in(authorization));
  }
}
