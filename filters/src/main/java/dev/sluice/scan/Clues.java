package dev.sluice.scan;

import dev.sluice.view.Disguises;
import java.util.List;
import java.util.stream.Stream;

/** What a set of rules says about which further readings are worth making. Immutable. */
final class Clues {
  private final Disguises disguises;
  private final Sweep contexts;
  private final CompiledRule[][] credentials = new CompiledRule[128][];

  Clues(List<Rule> rules, List<CompiledRule> compiled) {
    disguises = new Disguises(rules.stream().flatMap(Clues::wording).toList());
    contexts =
        new Sweep(
            compiled.stream().filter(rule -> hasContext(rule.rule())).toList(),
            List.of(),
            Ingredients.NONE);
    List<CompiledRule> unmistakable =
        compiled.stream()
            .filter(
                rule ->
                    rule.rule().category() == Category.SECRETS
                        && rule.rule().score() >= Readings.CERTAIN
                        && !hasContext(rule.rule()))
            .toList();
    for (int value = 0; value < credentials.length; value++) {
      byte first = (byte) value;
      credentials[value] =
          unmistakable.stream()
              .filter(rule -> rule.dfa().next(TableDfa.INITIAL, first) != TableDfa.DEAD)
              .toArray(CompiledRule[]::new);
    }
  }

  /** An expression often has a word in parts, and then an example has it whole. */
  private static Stream<String> wording(Rule rule) {
    if (rule.countsUnder(Category.TOOL_POISONING)
        && rule.condition() instanceof Rule.Pattern pattern) {
      return Stream.concat(
          Stream.of(pattern.expression(), pattern.context()),
          rule.matches().stream().map(parts -> String.join("", parts)));
    }
    return Stream.of();
  }

  static boolean hasContext(Rule rule) {
    return rule.condition() instanceof Rule.Pattern pattern && !pattern.context().isEmpty();
  }

  Disguises disguises() {
    return disguises;
  }

  /** Finds the openings of the rules that have a context. */
  Sweep contexts() {
    return contexts;
  }

  /** The rules for credentials that need no context, and can begin with an ASCII byte. */
  CompiledRule[] credentialsBeginningWith(byte first) {
    return credentials[first];
  }
}
