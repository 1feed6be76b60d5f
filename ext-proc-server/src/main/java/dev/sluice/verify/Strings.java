package dev.sluice.verify;

/** Follows JSON text a character at a time, and knows which characters belong to strings. */
final class Strings {
  private boolean inside;
  private boolean escaped;

  /** Whether the next character is part of a string, its quotes included. */
  boolean holds(char c) {
    if (!inside) {
      inside = c == '"';
      return inside;
    }
    inside = escaped || c != '"';
    escaped = !escaped && c == '\\';
    return true;
  }

  boolean isInside() {
    return inside;
  }
}
