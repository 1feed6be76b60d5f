package dev.sluice.envoycheck;

import static com.google.common.base.CaseFormat.LOWER_CAMEL;
import static com.google.common.base.CaseFormat.LOWER_UNDERSCORE;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the checks found, with repeats gathered. */
final class Findings {
  record Finding(Check check, String why, String fix) {}

  /** The label says which listener, route or cluster led here first. */
  record Place(int line, String path, String label) {}

  /** Where a set of checks reports. */
  record About(Findings findings, String label) {
    void add(Check check, Field at, String why, String fix) {
      Place place = new Place(at.line(), at.path(), label);
      findings
          .places
          .computeIfAbsent(new Finding(check, why, fix), finding -> new LinkedHashMap<>())
          .putIfAbsent(place.line + place.path, place);
    }

    void set(Check check, Field at, String why, Object value) {
      add(check, at, why, "Set " + snakeCase(at) + " to " + value + ".");
    }

    void remove(Check check, Field at, String why) {
      add(check, at, why, "Remove " + snakeCase(at) + ".");
    }

    private static String snakeCase(Field field) {
      return LOWER_CAMEL.to(LOWER_UNDERSCORE, field.key());
    }
  }

  private final Map<Finding, Map<String, Place>> places = new LinkedHashMap<>();

  About about(String label) {
    return new About(this, label);
  }

  /** The gravest first. */
  List<Finding> all() {
    return places.keySet().stream().sorted(Comparator.comparing(Finding::check)).toList();
  }

  List<Place> placesOf(Finding finding) {
    return List.copyOf(places.getOrDefault(finding, Map.of()).values());
  }

  long count(Check.Level level) {
    return places.keySet().stream().filter(finding -> finding.check.level == level).count();
  }
}
