package dev.sluice.webhook;

import dev.sluice.policy.Glob;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Alerts that a webhook wants: those of these events, in which each of these fields has a value
 * that fits one of its globs.
 */
public record Match(Set<Event> events, Map<String, List<Glob>> globsByField) {
  public static final Match EVERYTHING = new Match(Event.routed(), Map.of());

  boolean fits(Alert alert) {
    return events.contains(alert.event())
        && globsByField.entrySet().stream()
            .allMatch(field -> anyFits(field.getValue(), alert.values(field.getKey())));
  }

  private static boolean anyFits(List<Glob> globs, List<String> values) {
    return globs.stream().anyMatch(glob -> values.stream().anyMatch(glob::matches));
  }
}
