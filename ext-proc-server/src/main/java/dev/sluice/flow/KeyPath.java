package dev.sluice.flow;

import dev.sluice.access.Members;
import dev.sluice.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way into a JSON value by its keys, such as {@code repository.owner.login}, or {@code $}. */
public record KeyPath(List<String> keys) {
  public static final String SYNTAX = "\\$|(\\$\\.)?[^.$\\[\\]*\\s]+(\\.[^.\\[\\]*\\s]+)*";
  static final KeyPath ROOT = new KeyPath(List.of());

  /** The text fits {@link #SYNTAX}. */
  public static KeyPath parse(String text) {
    return text.equals("$")
        ? ROOT
        : new KeyPath(List.of(text.replaceFirst("^\\$\\.", "").split("\\.", -1)));
  }

  /** Null if it is missing, or if a lax parser could take another key for one on the way. */
  @Nullable JsonValue in(@Nullable JsonValue root) {
    JsonValue value = root;
    for (String key : keys) {
      if (value == null || !value.isObject() || Members.hasOtherSpelling(value, key)) {
        return null;
      }
      value = value.get(key);
    }
    return value;
  }

  /** The string or the number that is there; null for anything else. */
  @Nullable String textIn(@Nullable JsonValue root) {
    JsonValue value = in(root);
    return value != null && (value.isString() || value.isNumber()) ? value.text() : null;
  }
}
