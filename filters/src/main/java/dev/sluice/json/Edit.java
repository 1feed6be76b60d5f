package dev.sluice.json;

/** A change to a parsed document. */
public sealed interface Edit {
  /** Puts JSON source in place of a range of bytes. */
  record Replace(int start, int end, String source) implements Edit {
    public Replace(JsonValue value, String source) {
      this(value.start(), value.end(), source);
    }
  }

  /** Takes an element, and its comma, out of an array. */
  record Remove(JsonValue array, JsonValue element) implements Edit {}
}
