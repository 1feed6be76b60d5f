package dev.sluice.access;

import dev.sluice.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Argument patterns for checks other than the access rules. */
public final class ArgumentPatterns {
  private ArgumentPatterns() {}

  /** Whether a server might read the arguments so that all fit, as a rule that denies asks. */
  public static boolean mayAllFit(List<ArgumentPattern> patterns, @Nullable JsonValue arguments) {
    for (ArgumentPattern pattern : patterns) {
      if (!Action.DENY.appliesAt(pattern.match(arguments, Action.DENY))) {
        return false;
      }
    }
    return true;
  }
}
