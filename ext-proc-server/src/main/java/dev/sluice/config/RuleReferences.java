package dev.sluice.config;

import dev.sluice.http.Direction;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Glob;
import dev.sluice.scan.Category;
import dev.sluice.scan.Scanner;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that the rules which a policy names exist. A misspelt one would silently do nothing. */
final class RuleReferences {
  private RuleReferences() {}

  static void check(Values policy, @Nullable Scanner own) {
    if (!policy.has(PolicyKeys.RULES) && !policy.has(PolicyKeys.EXEMPT)) {
      return;
    }
    Map<String, Category> categories = new LinkedHashMap<>();
    (own == null ? Scanner.builtIn() : own)
        .rules()
        .forEach(rule -> categories.put(rule.id(), rule.category()));
    for (ByName.Named<Map<Direction, DetectionAction>> rule : policy.get(PolicyKeys.RULES)) {
      Category category = categories.get(rule.name());
      if (category == null) {
        reportUnknown(rule.place(), rule.name(), categories.keySet());
      } else if (!category.findsValues()
          && rule.value() != null
          && rule.value().containsValue(DetectionAction.REDACT)) {
        rule.place()
            .reportExpected(
                "one of ignore, warn, block",
                "a rule of " + category.key() + " finds no value to redact");
      }
    }
    for (ExemptionKeys.Stated stated : policy.get(PolicyKeys.EXEMPT)) {
      for (Glob rule : stated.exemption().rules()) {
        if (categories.keySet().stream().noneMatch(rule::matches)) {
          reportUnknown(stated.rules(), rule.pattern(), categories.keySet());
        }
      }
    }
  }

  private static void reportUnknown(Place place, String written, Set<String> ids) {
    place.reportExpected("a rule that 'sluice rules' lists", Spelling.suggest(written, ids));
  }
}
