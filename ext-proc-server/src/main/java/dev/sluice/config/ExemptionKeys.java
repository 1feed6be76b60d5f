package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.policy.Exemption;
import dev.sluice.policy.Glob;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of one item of {@code detection.exempt}. */
final class ExemptionKeys {
  /** An exemption, and where its rules are named. */
  record Stated(Exemption exemption, Place rules) {}

  private static final Section KEYS = new Section();
  private static final Key<List<Glob>> RULES =
      KEYS.add(
          Key.of("rules", new ListOf<>(Scalars.glob(), true), "The ids of the rules to set aside.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<Glob>> TOOLS =
      KEYS.add(
          Key.of(
                  "tools",
                  new ListOf<>(Scalars.glob(), true),
                  "Only in these tools' calls, results and definitions. If left out, anywhere.")
              .with(Key.Presence.NOT_EMPTY));
  private static final Key<List<Glob>> PATHS =
      KEYS.add(
          Key.of(
                  "paths",
                  new ListOf<>(Scalars.glob(), true),
                  "Only at these JSON paths, such as $.params.arguments.text. If left out, at any.")
              .with(Key.Presence.NOT_EMPTY));

  static final Type<Stated> TYPE = KEYS.map(ExemptionKeys::assemble);

  private ExemptionKeys() {}

  private static @Nullable Stated assemble(Values values) {
    for (Key<List<Glob>> key : List.of(RULES, TOOLS, PATHS)) {
      // An empty list would read as "none" and act as "any".
      if (List.of().equals(values.stated(key))) {
        values.placeOf(key).reportExpected("at least one glob", "");
      }
    }
    List<Glob> paths = requireNonNullElse(values.stated(PATHS), List.of());
    if (!paths.stream()
        .allMatch(path -> path.pattern().startsWith("$") || path.pattern().startsWith("*"))) {
      values
          .placeOf(PATHS)
          .reportExpected("paths that start with $, as the decision log prints them", "");
    }
    List<Glob> rules = values.stated(RULES);
    return rules == null
        ? null
        : new Stated(
            new Exemption(rules, requireNonNullElse(values.stated(TOOLS), List.of()), paths),
            values.placeOf(RULES));
  }
}
