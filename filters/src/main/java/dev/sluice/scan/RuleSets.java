package dev.sluice.scan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What must hold of rules taken together. Failures are {@link IllegalArgumentException}s. */
final class RuleSets {
  private RuleSets() {}

  static void requireConsistent(List<Rule> rules) {
    Set<String> ids = new HashSet<>();
    for (Rule rule : rules) {
      if (!ids.add(rule.id())) {
        throw mistake(rule, "the id is used twice");
      }
    }
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).condition() instanceof Rule.Combination combination) {
        requireTechniques(rules.get(i), combination, rules.subList(0, i));
      }
    }
  }

  private static void requireTechniques(
      Rule rule, Rule.Combination combination, List<Rule> earlier) {
    Set<String> missing = new TreeSet<>(combination.noneOf());
    combination.allOf().forEach(missing::addAll);
    earlier.stream()
        .filter(other -> other.countsUnder(rule.category()))
        .forEach(other -> missing.remove(other.technique()));
    if (!missing.isEmpty()) {
      throw mistake(
          rule, "no earlier rule of its category has the technique " + String.join(", ", missing));
    }
  }

  static void requireAgreement(Scanner scanner, Rule rule) {
    for (int i = 0; i < rule.matches().size(); i++) {
      if (findings(scanner, rule, String.join("", rule.matches().get(i))).isEmpty()) {
        throw mistake(rule, "it does not match example " + (i + 1) + " of matches");
      }
    }
    for (int i = 0; i < rule.ignores().size(); i++) {
      if (!findings(scanner, rule, String.join("", rule.ignores().get(i))).isEmpty()) {
        throw mistake(rule, "it matches example " + (i + 1) + " of ignores");
      }
    }
  }

  /** What one rule finds in a text. */
  static List<Finding<Plain>> findings(Scanner scanner, Rule rule, String text) {
    Scan<Plain> scan =
        scanner
            .seeing(Set.of(rule.id()))
            .begin(
                Set.of(rule.category()),
                (id, passage) -> id.equals(rule.id()) ? Treatment.ALONE : Treatment.COMBINED);
    scan.read(Plain.of(text));
    return scan.findings().stream().filter(finding -> finding.rules().contains(rule.id())).toList();
  }

  static Rule canary(List<String> values) {
    return new Rule(
        "canary",
        Category.SECRETS,
        "One of the operator's canary values",
        "canary",
        100,
        100,
        true,
        new Rule.Literals(List.copyOf(values)),
        List.of(),
        List.of());
  }

  private static IllegalArgumentException mistake(Rule rule, String problem) {
    return new IllegalArgumentException("rule " + rule.id() + ": " + problem);
  }
}
