package dev.sluice.scan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Knows the rules that can matter only near a match of another: those with no score that begin no
 * combination. They are often common words, so it pays not to look for them elsewhere.
 */
final class Ingredients {
  /**
   * Where around a match the combinations that it may begin look for their other techniques.
   *
   * @param techniques the {@linkplain #bit bits} of those
   */
  record Reach(int before, int after, long techniques) {
    Reach and(Reach other) {
      return new Reach(
          Math.max(before, other.before),
          Math.max(after, other.after),
          techniques | other.techniques);
    }
  }

  static final Ingredients NONE = new Ingredients(List.of());

  private final Set<String> ids = new HashSet<>();
  private final Map<String, Reach> reaches = new HashMap<>();

  Ingredients(List<Rule> rules) {
    // Backwards, since a combination's hit may begin a later one, in the same place.
    for (int i = rules.size() - 1; i >= 0; i--) {
      if (rules.get(i).condition() instanceof Rule.Combination combination) {
        Reach own = reachOf(combination);
        Reach whole = own.and(reaches.getOrDefault(rules.get(i).technique(), own));
        combination.allOf().get(0).forEach(first -> reaches.merge(first, whole, Reach::and));
      }
    }
    for (Rule rule : rules) {
      // A context may begin any distance before the match, and so outside the reach.
      if (rule.condition() instanceof Rule.Pattern pattern
          && pattern.context().isEmpty()
          && rule.score() == 0
          && rule.fieldScore() == 0
          && !reaches.containsKey(rule.technique())) {
        ids.add(rule.id());
      }
    }
  }

  private static Reach reachOf(Rule.Combination combination) {
    long techniques = 0;
    for (Set<String> any : combination.allOf().subList(1, combination.allOf().size())) {
      techniques |= bits(any);
    }
    return new Reach(
        combination.before(), combination.after(), techniques | bits(combination.noneOf()));
  }

  static long bits(Set<String> techniques) {
    return techniques.stream().mapToLong(Ingredients::bit).reduce(0, (all, one) -> all | one);
  }

  /** Techniques may share a bit. Then one is looked for in vain, and nothing is missed. */
  static long bit(String technique) {
    return 1L << Math.floorMod(technique.hashCode(), 61);
  }

  boolean includes(String ruleId) {
    return ids.contains(ruleId);
  }

  /** Null if the rule begins no combination. */
  @Nullable Reach around(Rule rule) {
    return reaches.get(rule.technique());
  }
}
