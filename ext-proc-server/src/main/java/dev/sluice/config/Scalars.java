package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.policy.Glob;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scalar types that keys are declared with. */
final class Scalars {
  private static final String DURATION = "([0-9]{1,9}) ?(ms|s|m|h|d)";
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final String SIZE = "([0-9]{1,10}) ?(B|kB|KB|KiB|MB|MiB|)";
  private static final Map<String, Long> BYTES =
      Map.of(
          "",
          1L,
          "B",
          1L,
          "kB",
          1_000L,
          "KB",
          1_000L,
          "KiB",
          1L << 10,
          "MB",
          1_000_000L,
          "MiB",
          1L << 20);

  private Scalars() {}

  static Scalar<String> text(String expected) {
    return new Scalar<>(expected, anyText(), false, (text, place) -> text);
  }

  static Scalar<String> secret(String expected) {
    return new Scalar<>(expected, anyText(), true, (text, place) -> text);
  }

  static Scalar<String> secret(int shortest, int longest) {
    return new Scalar<>(
        "text of " + shortest + " to " + longest + " characters",
        anyText(),
        true,
        (text, place) -> {
          within(shortest, longest, text.strip().length());
          return text.strip();
        });
  }

  static Scalar<String> matching(String regex, String expected) {
    return new Scalar<>(
        expected, Schemas.matching(regex), false, (text, place) -> match(regex, text).group());
  }

  static Scalar<Boolean> trueOrFalse() {
    return new Scalar<>(
        "true or false",
        Schemas.of("boolean"),
        false,
        (text, place) -> Boolean.valueOf(match("(?i)true|false", text).group()));
  }

  static Scalar<Integer> number(int min, int max) {
    return new Scalar<>(
        "a whole number from " + min + " to " + max,
        Schemas.of("integer").put("minimum", min).put("maximum", max),
        false,
        (text, place) ->
            (int) within(min, max, Long.parseLong(match("[0-9]{1,18}", text).group())));
  }

  /** The bounds are written as a user would write them. */
  static Scalar<Duration> duration(String min, String max) {
    return new Scalar<>(
        "a duration from " + min + " to " + max,
        Schemas.matching(DURATION),
        false,
        (text, place) -> Duration.ofMillis(within(millis(min), millis(max), millis(text))));
  }

  static Scalar<Integer> size(int maxBytes) {
    return new Scalar<>(
        "a size from 1B to " + (maxBytes >> 20) + "MiB",
        Schemas.anyOf(
            Schemas.matching(SIZE),
            Schemas.of("integer").put("minimum", 1).put("maximum", maxBytes)),
        false,
        (text, place) ->
            (int) within(1, maxBytes, amount(SIZE, BYTES, text, "B, KB, KiB, MB or MiB")));
  }

  /** A size that no memory need hold. */
  static Scalar<Long> volume() {
    String regex = "([0-9]{1,9}) ?(B|kB|KB|KiB|MB|MiB|GB|GiB|)";
    Map<String, Long> units = new HashMap<>(BYTES);
    units.putAll(Map.of("GB", 1_000_000_000L, "GiB", 1L << 30));
    return new Scalar<>(
        "a size from 1B to 102400GiB",
        Schemas.anyOf(Schemas.matching(regex), Schemas.of("integer").put("minimum", 1)),
        false,
        (text, place) ->
            within(1, 100L << 40, amount(regex, units, text, "B, KB, KiB, MB, MiB, GB or GiB")));
  }

  static <E extends Enum<E>> Scalar<E> oneOf(Class<E> type) {
    return oneOf(EnumSet.allOf(type));
  }

  static <E extends Enum<E>> Scalar<E> oneOf(Set<E> choices) {
    Map<String, E> byWord = new LinkedHashMap<>();
    choices.forEach(choice -> byWord.put(word(choice), choice));
    ObjectNode schema = Schemas.blank();
    byWord.keySet().forEach(schema.putArray("enum")::add);
    return new Scalar<>(
        "one of " + String.join(", ", byWord.keySet()),
        schema,
        false,
        (text, place) -> {
          E choice = byWord.get(text);
          if (choice == null) {
            throw new Refusal(Spelling.suggest(text, byWord.keySet()));
          }
          return choice;
        });
  }

  /** How a constant is written in the file. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static Scalar<Glob> glob() {
    return new Scalar<>(
        "a glob",
        anyText(),
        false,
        (text, place) -> {
          // Such a glob would match nothing, and so deny nothing, without a word.
          if (text.contains(",") || text.contains(" - ")) {
            throw new Refusal("this looks like several; give each its own item, equally indented");
          }
          return new Glob(text);
        });
  }

  static Scalar<Address> address() {
    return new Scalar<>(
        "HOST:PORT",
        Schemas.matching(".*:[0-9]{1,5}"),
        false,
        (text, place) -> {
          try {
            return Address.parse(text);
          } catch (IllegalArgumentException e) {
            throw new Refusal("for example 127.0.0.1:9002 or \"[::1]:9002\"");
          }
        });
  }

  static Scalar<Path> path() {
    return new Scalar<>("a path", Schemas.of("string"), false, Scalars::resolve);
  }

  static Scalar<Path> readableFile() {
    return new Scalar<>(
        "the path of a readable file",
        Schemas.of("string"),
        false,
        (text, place) -> {
          Path file = resolve(text, place);
          if (Files.isDirectory(file)) {
            throw new Refusal("this is a folder");
          }
          if (!Files.isReadable(file)) {
            throw new Refusal(
                Files.notExists(file)
                    ? "there is no such file (relative paths start at "
                        + place.origin().folder()
                        + ")"
                    : "permission denied");
          }
          return file;
        });
  }

  private static Path resolve(String text, Place place) throws Refusal {
    try {
      return place.origin().folder().resolve(text).normalize();
    } catch (InvalidPathException e) {
      throw new Refusal("it holds a character that no path can");
    }
  }

  // YAML takes an unquoted 1234 for a number, but here it is text like any other.
  private static ObjectNode anyText() {
    ObjectNode schema = Schemas.blank();
    schema.putArray("type").add("string").add("number");
    return schema;
  }

  private static long millis(String text) throws Refusal {
    return amount(DURATION, MILLIS, text, "ms, s, m, h or d");
  }

  private static long amount(String regex, Map<String, Long> units, String text, String unitNames)
      throws Refusal {
    Matcher amount = Pattern.compile(regex).matcher(text);
    if (!amount.matches()) {
      throw new Refusal("write a whole number and one of " + unitNames);
    }
    return Long.parseLong(amount.group(1)) * requireNonNull(units.get(amount.group(2)));
  }

  private static Matcher match(String regex, String text) throws Refusal {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    if (!matcher.matches()) {
      throw new Refusal();
    }
    return matcher;
  }

  private static long within(long min, long max, long value) throws Refusal {
    if (value < min || value > max) {
      throw new Refusal();
    }
    return value;
  }
}
