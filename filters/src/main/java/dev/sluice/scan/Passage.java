package dev.sluice.scan;

import org.jspecify.annotations.Nullable;

/** One string to scan: a range of bytes that hold UTF-8 text, with no JSON escapes left in it. */
public interface Passage {
  byte[] bytes();

  int from();

  int to();

  /** Whether this is a JSON key. If its value is a string, that is the next passage. */
  default boolean isKey() {
    return false;
  }

  /** The JSON key under which this value stands, if there is one. */
  default @Nullable String key() {
    return null;
  }

  /** Whether this is part of structured data, such as tool arguments, and not a block of text. */
  default boolean isData() {
    return false;
  }

  /** Whether this is part of a call's arguments, where a secret is also looked for in pieces. */
  default boolean isArgument() {
    return false;
  }
}
