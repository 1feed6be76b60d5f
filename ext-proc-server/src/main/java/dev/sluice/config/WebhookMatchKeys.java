package dev.sluice.config;

import dev.sluice.block.BlockReason;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Preset;
import dev.sluice.scan.Category;
import dev.sluice.webhook.Event;
import dev.sluice.webhook.Match;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The keys of one item of a webhook's {@code match}. */
final class WebhookMatchKeys {
  static final Section KEYS = new Section();

  private static final Map<String, Key<List<Glob>>> BY_FIELD = new LinkedHashMap<>();
  private static final Key<List<Event>> EVENTS =
      add("events", Scalars.oneOf(Event.routed()), "Only these events.");

  static {
    Scalar<BlockReason> reason = Scalars.oneOf(BlockReason.class);
    Scalar<BlockReason> brief =
        new Scalar<>("a block reason", reason.literal(), false, reason.parser());
    condition("rules", "rules", Scalars.glob(), "Ids of detection rules, or names of your own.");
    condition(
        "categories", "categories", word(Scalars.oneOf(Category.class)), "Detection categories.");
    condition("reasons", "reasons", word(brief), "Reasons of a block.");
    condition("modes", "mode", word(Scalars.oneOf(Mode.class)), "Whether a block was carried out.");
    condition("agents", "agent", Scalars.glob(), "Names of agents.");
    condition("servers", "server", Scalars.glob(), "Names of servers.");
  }

  private static final Key<List<Glob>> POLICIES =
      condition("policies", "policy", Scalars.glob(), "Names of policies.");

  private WebhookMatchKeys() {}

  private static <T> Key<List<T>> add(String name, Scalar<T> item, String description) {
    return KEYS.add(Key.of(name, new SomeOf<>(item), description).with(Key.Presence.NOT_EMPTY));
  }

  private static Key<List<Glob>> condition(
      String name, String field, Scalar<Glob> item, String description) {
    Key<List<Glob>> key = add(name, item, description);
    BY_FIELD.put(field, key);
    return key;
  }

  private static <E extends Enum<E>> Scalar<Glob> word(Scalar<E> choice) {
    return choice.map(constant -> new Glob(Scalars.word(constant)));
  }

  /** Reports what could never fit, since an alert that does not come is hard to notice. */
  static Match read(Values match, Values top) {
    List<Event> named = match.stated(EVENTS);
    Set<Event> events = Event.routed();
    if (named != null) {
      events.retainAll(named);
    }
    Map<String, List<Glob>> globsByField = new LinkedHashMap<>();
    BY_FIELD.forEach(
        (field, key) -> {
          List<Glob> globs = match.stated(key);
          if (globs != null) {
            globsByField.put(field, globs);
          }
          if (globs != null && named != null) {
            checkAllHave(field, events, match.placeOf(key));
          }
        });
    checkPolicies(match, top);
    return new Match(events, globsByField);
  }

  private static void checkAllHave(String field, Set<Event> events, Place place) {
    for (Event event : events) {
      if (!event.fields().contains(field)) {
        place.report(
            "the event %s has no %s, and so would never fit; give it an item of its own"
                .formatted(event.key(), field));
      }
    }
  }

  private static void checkPolicies(Values match, Values top) {
    List<Glob> globs = match.stated(POLICIES);
    if (globs == null) {
      return;
    }
    Set<String> names = new LinkedHashSet<>(List.of(Policies.DEFAULT));
    Stream.of(Preset.values()).forEach(preset -> names.add(preset.key()));
    top.get(TopKeys.POLICIES).forEach(policy -> names.add(policy.name()));
    for (Glob glob : globs) {
      if (names.stream().noneMatch(glob::matches)) {
        match
            .placeOf(POLICIES)
            .reportExpected(
                "a declared policy, a preset or default", Spelling.suggest(glob.pattern(), names));
      }
    }
  }
}
