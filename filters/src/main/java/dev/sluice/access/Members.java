package dev.sluice.access;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds keys as lax parsers do: Go and .NET ignore case, and C stops at a NUL. */
public final class Members {
  private Members() {}

  /**
   * A member's value; null if it is missing or null, or if there is no object.
   *
   * @throws AmbiguousException if the object has the key in another spelling
   */
  static @Nullable JsonValue get(@Nullable JsonValue object, String key) {
    if (object == null || !object.isObject()) {
      return null;
    }
    JsonValue found = null;
    for (JsonValue member : object.children()) {
      String written = requireNonNull(member.key());
      if (written.equals(key)) {
        found = member;
      } else if (isOtherSpelling(written, key)) {
        throw otherSpelling();
      }
    }
    return found == null || found.isNull() ? null : found;
  }

  /** Whether a lax parser could take another of an object's keys for this one. */
  public static boolean hasOtherSpelling(JsonValue object, String key) {
    for (JsonValue member : object.children()) {
      if (isOtherSpelling(requireNonNull(member.key()), key)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOtherSpelling(String written, String key) {
    return !written.equals(key) && fold(written).equals(fold(key));
  }

  static AmbiguousException otherSpelling() {
    return new AmbiguousException("a key that the access rules read is in another spelling");
  }

  static String fold(String name) {
    int nul = name.indexOf('\0');
    return (nul < 0 ? name : name.substring(0, nul))
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
