package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.flow.KeyPath;
import dev.sluice.flow.Selector;
import dev.sluice.flow.SourceLimit;
import dev.sluice.policy.Glob;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of one item of {@code flows.sources}. */
final class SourceKeys {
  private static final Scalar<KeyPath> PATH =
      Scalars.matching(KeyPath.SYNTAX, "a path of keys such as user.login, or $")
          .map(KeyPath::parse);
  private static final Scalar<String> SCOPE =
      Scalars.matching("[\\w.@~+*-]+(/[\\w.@~+*-]+)*", "a scope such as owner/repo or owner/*");
  private static final Scalar<String> LEVEL = Scalars.text("a level");

  private static final Section KEYS = new Section();
  private static final Key<List<Glob>> SERVERS = KEYS.add(FlowKeys.SERVERS);
  private static final Key<List<Glob>> TOOLS = KEYS.add(FlowKeys.TOOLS);
  private static final Key<List<String>> SCOPES =
      KEYS.add(someOf("scopes", SCOPE, "The scopes that may be read."));
  private static final Key<List<KeyPath>> ARGUMENT_SCOPE =
      KEYS.add(
          someOf(
              "argument_scope",
              PATH,
              "Where a call's arguments have its scope. Several values are joined with a slash."));
  private static final Key<List<KeyPath>> ITEMS =
      KEYS.add(
          someOf("items", PATH, "Where a result has its items. The first that exists counts.")
              .byDefault("$"));
  private static final Key<List<KeyPath>> ITEM_SCOPE =
      KEYS.add(
          someOf(
              "item_scope",
              PATH,
              "Where an item has its scope. Several values are joined with a slash."));
  private static final Key<String> PREFIX =
      KEYS.add(
          Key.of(
              "item_scope_prefix",
              Scalars.text("text"),
              "What stands before the scope there, such as the start of a URL."));
  private static final Key<KeyPath> ITEM_INTEGRITY =
      KEYS.add(Key.of("item_integrity", PATH, "Where an item has its integrity level."));
  private static final Key<String> MIN_INTEGRITY =
      KEYS.add(Key.of("min_integrity", LEVEL, "The lowest level that is kept."));
  private static final Key<List<String>> LEVELS =
      KEYS.add(
          someOf("integrity_levels", LEVEL, "The levels, lowest first. By default, GitHub's.")
              .byDefault(
                  "[none, mannequin, first_timer, first_time_contributor, contributor,"
                      + " collaborator, member, owner]"));

  private SourceKeys() {}

  static Type<SourceLimit> type() {
    return KEYS.map(SourceKeys::read);
  }

  private static SourceLimit read(Values values) {
    requireOne(values, TOOLS, SERVERS);
    requireOne(values, SCOPES, MIN_INTEGRITY);
    requireBeside(values, SCOPES, ARGUMENT_SCOPE, ITEM_SCOPE);
    requireBeside(values, ARGUMENT_SCOPE, SCOPES);
    requireBeside(values, ITEM_SCOPE, SCOPES);
    requireBeside(values, PREFIX, ITEM_SCOPE);
    requireBeside(values, ITEMS, ITEM_SCOPE, ITEM_INTEGRITY);
    requireBeside(values, MIN_INTEGRITY, ITEM_INTEGRITY);
    requireBeside(values, ITEM_INTEGRITY, MIN_INTEGRITY);
    requireBeside(values, LEVELS, MIN_INTEGRITY);
    return new SourceLimit(
        new Selector(items(values, SERVERS), items(values, TOOLS), List.of()),
        items(values, SCOPES),
        items(values, ARGUMENT_SCOPE),
        values.get(ITEMS),
        items(values, ITEM_SCOPE),
        requireNonNullElse(values.stated(PREFIX), ""),
        values.stated(ITEM_INTEGRITY),
        levelsKept(values));
  }

  private static List<String> levelsKept(Values values) {
    String lowest = values.stated(MIN_INTEGRITY);
    List<String> levels = values.get(LEVELS);
    List<String> kept = levels.stream().dropWhile(each -> !each.equalsIgnoreCase(lowest)).toList();
    if (lowest != null && kept.isEmpty()) {
      values.placeOf(MIN_INTEGRITY).reportExpected("one of " + String.join(", ", levels), "");
    }
    return kept;
  }

  private static void requireOne(Values values, Key<?> one, Key<?> other) {
    if (!values.has(one) && !values.has(other)) {
      values.placeOf(one).report("expected " + one.path() + " or " + other.path());
    }
  }

  private static void requireBeside(Values values, Key<?> key, Key<?>... anyOf) {
    if (values.has(key) && Stream.of(anyOf).noneMatch(values::has)) {
      String names = Stream.of(anyOf).map(Key::path).collect(Collectors.joining(" or "));
      values.placeOf(key).report("expected " + names + " beside it");
    }
  }
}
