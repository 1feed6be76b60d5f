package dev.sluice.http;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** HTTP headers as a gateway reports them: lower-case names, with pseudo-headers among them. */
public final class Headers {
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Adds a header. Repeats are joined by a comma, as HTTP defines. */
  public Headers add(String name, String value) {
    values.merge(name.toLowerCase(Locale.ROOT), value, (first, next) -> first + ", " + next);
    return this;
  }

  public @Nullable String get(String name) {
    return values.get(name);
  }

  /** The value, or the empty string. */
  public String text(String name) {
    return values.getOrDefault(name, "");
  }

  /** A request's path, without its query. */
  public String path() {
    String target = text(":path");
    int query = target.indexOf('?');
    return query < 0 ? target : target.substring(0, query);
  }

  /** The value as a number, or -1 if it is missing or not one. */
  public long number(String name) {
    String value = values.get(name);
    try {
      return value == null ? -1 : Long.parseLong(value);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** These headers as they are after some edits. */
  public Headers with(HeaderEdits edits) {
    if (edits.isEmpty()) {
      return this;
    }
    Headers edited = new Headers();
    edited.values.putAll(values);
    edits.forEach(edited.values::put, edited.values::remove);
    return edited;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }
}
