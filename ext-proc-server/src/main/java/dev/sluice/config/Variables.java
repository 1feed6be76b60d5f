package dev.sluice.config;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Expands references to environment variables in one value. What they hold is not read again. */
final class Variables {
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?<escape>\\$\\$\\{)|\\$\\{(?:(?<name>[A-Za-z_]\\w*)(?::-(?<fallback>[^}]*))?})?");

  private final Map<String, String> environment;

  Variables(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Returns null after reporting a problem. */
  @Nullable String expand(String written, Place place) {
    StringBuilder expanded = new StringBuilder();
    Set<String> unset = new LinkedHashSet<>();
    Set<String> required = new LinkedHashSet<>();
    Matcher reference = REFERENCE.matcher(written);
    while (reference.find()) {
      String name = reference.group("name");
      String fallback = reference.group("fallback");
      String value;
      if (reference.group("escape") != null) {
        value = "${";
      } else if (name == null || (fallback != null && fallback.contains("${"))) {
        place.report("expected ${NAME} or ${NAME:-default}, not nested; write $${ for a plain ${");
        return null;
      } else {
        value = environment.getOrDefault(name, "");
        if (fallback == null) {
          (environment.containsKey(name) ? required : unset).add(name);
        } else if (value.isEmpty()) {
          value = fallback;
        }
      }
      reference.appendReplacement(expanded, Matcher.quoteReplacement(value));
    }
    String result = reference.appendTail(expanded).toString();
    if (!unset.isEmpty()) {
      unset.forEach(name -> report(name, "not set", place));
      return null;
    }
    // An empty value counts as left out, which must not switch off TLS or a token by accident.
    if (result.isBlank() && !required.isEmpty()) {
      required.forEach(name -> report(name, "empty", place));
      return null;
    }
    return result;
  }

  private static void report(String name, String state, Place place) {
    place.report(
        "the environment variable %s is %s; set it, or give a default as in ${%s:-default}"
            .formatted(name, state, name));
  }
}
