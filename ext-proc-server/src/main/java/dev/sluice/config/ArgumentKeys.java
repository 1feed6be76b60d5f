package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.access.ArgumentPath;
import dev.sluice.access.ArgumentPattern;
import dev.sluice.access.TextPattern;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of one item of an access rule's {@code arguments}. */
final class ArgumentKeys {
  private static final Scalar<ArgumentPath> JSON_PATH =
      new Scalar<>(
          "a path into the arguments",
          Schemas.of("string"),
          false,
          (text, place) -> {
            ArgumentPath path = ArgumentPath.parse(text);
            if (path == null) {
              throw new Refusal("for example options.mode, files[*].name or args[0]");
            }
            return path;
          });
  private static final Scalar<TextPattern> A_GLOB = Scalars.glob().map(TextPattern::glob);
  private static final Scalar<TextPattern> A_REGEX =
      new Scalar<>(
          "a regular expression in RE2's syntax",
          Scalars.text("").literal(),
          false,
          (text, place) -> {
            try {
              return TextPattern.regex(text);
            } catch (IllegalArgumentException e) {
              throw new Refusal(requireNonNullElse(e.getMessage(), ""));
            }
          });

  private static final Section KEYS = new Section();
  private static final Key<ArgumentPath> PATH =
      KEYS.add(
          Key.of("path", JSON_PATH, "Which value to test. An array stands for its items.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<TextPattern>> GLOB =
      KEYS.add(someOf("glob", A_GLOB, "The value fits if it matches one of these, or a regex."));
  private static final Key<List<TextPattern>> REGEX =
      KEYS.add(someOf("regex", A_REGEX, "The value fits if it matches one of these, or a glob."));
  private static final Key<List<TextPattern>> NOT_GLOB =
      KEYS.add(someOf("not_glob", A_GLOB, "The value does not fit if it matches one of these."));
  private static final Key<List<TextPattern>> NOT_REGEX =
      KEYS.add(someOf("not_regex", A_REGEX, "The value does not fit if it matches one of these."));
  private static final Key<Boolean> OPTIONAL =
      KEYS.add(
          Key.of("optional", Scalars.trueOrFalse(), "Whether a call may leave the value out.")
              .byDefault("false"));

  static final Type<ArgumentPattern> TYPE = KEYS.map(ArgumentKeys::read);

  private ArgumentKeys() {}

  private static @Nullable ArgumentPattern read(Values values) {
    if (Stream.of(GLOB, REGEX, NOT_GLOB, NOT_REGEX).noneMatch(values::has)) {
      values.placeOf(PATH).report("expected glob, regex, not_glob or not_regex beside it");
    }
    ArgumentPath path = values.stated(PATH);
    return path == null
        ? null
        : new ArgumentPattern(
            path,
            Stream.concat(items(values, GLOB).stream(), items(values, REGEX).stream()).toList(),
            Stream.concat(items(values, NOT_GLOB).stream(), items(values, NOT_REGEX).stream())
                .toList(),
            values.get(OPTIONAL));
  }
}
