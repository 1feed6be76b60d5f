package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A value or a key in a parsed document: a view of its original bytes. */
public final class JsonValue {
  private static final int LONGEST_KEY_IN_PATH = 64;

  private final Tape tape;
  private final int index;

  JsonValue(Tape tape, int index) {
    this.tape = tape;
    this.index = index;
  }

  /** The bytes of the whole document. */
  public byte[] document() {
    return tape.bytes;
  }

  public int start() {
    return tape.starts[index];
  }

  public int end() {
    return tape.ends[index];
  }

  public boolean isObject() {
    return first() == '{';
  }

  public boolean isArray() {
    return first() == '[';
  }

  /** True for keys too. */
  public boolean isString() {
    return first() == '"';
  }

  public boolean isNumber() {
    return first() == '-' || (first() >= '0' && first() <= '9');
  }

  public boolean isNull() {
    return first() == 'n';
  }

  public boolean isKey() {
    return tape.keys[index] != null;
  }

  private byte first() {
    return tape.bytes[start()];
  }

  /** The key under which this value stands in its object, if it is in one. */
  public @Nullable String key() {
    return index == 0 ? null : tape.keys[index - 1];
  }

  /** A member's value; null if there is none, or this is no object. */
  public @Nullable JsonValue get(String key) {
    if (isObject()) {
      for (int at = index + 1; at < tape.nexts[index]; at = tape.nexts[at + 1]) {
        if (key.equals(tape.keys[at])) {
          return new JsonValue(tape, at + 1);
        }
      }
    }
    return null;
  }

  /** A member's text, if it is a string. */
  public @Nullable String getString(String key) {
    JsonValue value = get(key);
    return value != null && value.isString() ? value.text() : null;
  }

  /** An array's elements, or an object's values. */
  public Iterable<JsonValue> children() {
    int keyTokens = isObject() ? 1 : 0;
    return () ->
        new Iterator<>() {
          private int at = index + 1;

          @Override
          public boolean hasNext() {
            return at < tape.nexts[index];
          }

          @Override
          public JsonValue next() {
            JsonValue child = new JsonValue(tape, at + keyTokens);
            at = tape.nexts[child.index];
            return child;
          }
        };
  }

  /**
   * Visits this and all keys and values in it, in order. False from the visitor skips a subtree.
   */
  public void walk(Predicate<JsonValue> visitor) {
    int at = index;
    while (at < tape.nexts[index]) {
      at = visitor.test(new JsonValue(tape, at)) ? at + 1 : tape.nexts[at];
    }
  }

  /** The token just as it was written. */
  public String raw() {
    return new String(tape.bytes, start(), end() - start(), UTF_8);
  }

  /** A string's decoded text, or any other value as it was written. */
  public String text() {
    return isString()
        ? new String(JsonStrings.unescape(tape.bytes, start() + 1, end() - 1), UTF_8)
        : raw();
  }

  /** Where this stands, as in {@code $.params.arguments.items[2]}. A key has its object's path. */
  public String path() {
    Deque<String> steps = new ArrayDeque<>();
    for (int at = isKey() ? tape.parent(index) : index; at > 0; at = tape.parent(at)) {
      String key = tape.keys[at - 1];
      steps.push(
          key == null
              ? "[" + tape.position(at) + "]"
              : "." + (key.length() <= LONGEST_KEY_IN_PATH ? key : "*"));
    }
    return "$" + String.join("", steps);
  }

  /** Whether this is the other value, or a part of it. */
  public boolean isWithin(@Nullable JsonValue other) {
    return other != null && other.index <= index && index < tape.nexts[other.index];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonValue that && tape == that.tape && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
