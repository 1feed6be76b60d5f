package dev.sluice.credential;

import org.jspecify.annotations.Nullable;

/**
 * What this replica has for a credential.
 *
 * @param problem why there is no value, for the operator; empty if there is one
 * @param hidden whether other replicas may have a value that this one cannot know
 */
public record Holding(@Nullable String value, String problem, boolean hidden) {
  /** Takes a text as it was read, with or without white space around it. */
  public static Holding of(String text, String ifEmpty) {
    String value = text.strip();
    if (Credential.isUsable(value)) {
      return new Holding(value, "", false);
    }
    return missing(value.isEmpty() ? ifEmpty : "its value is not " + Credential.EXPECTED_VALUE);
  }

  public static Holding missing(String problem) {
    return new Holding(null, problem, false);
  }

  public static Holding unreadable(String problem) {
    return new Holding(null, problem, true);
  }

  /** Leaves out the value. */
  @Override
  public String toString() {
    return "Holding[" + problem + "]";
  }
}
