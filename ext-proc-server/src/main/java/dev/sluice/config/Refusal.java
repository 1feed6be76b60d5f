package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

/** Why a single value is not taken. The message is shown, so it never holds the value. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  /** For when saying what was expected is enough. */
  Refusal() {
    this("");
  }

  Refusal(String hint) {
    super(hint, null, false, false);
  }

  String hint() {
    return requireNonNullElse(getMessage(), "");
  }
}
