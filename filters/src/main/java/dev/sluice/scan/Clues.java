package dev.sluice.scan;

import dev.sluice.view.Disguises;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a set of rules says about which further readings are worth making. Immutable. */
final class Clues {
  private static final int ASCII = 128;

  private final Disguises disguises;
  private final Sweep contexts;
  private final CompiledRule[][] credentials = new CompiledRule[ASCII * ASCII][];

  Clues(List<Rule> rules, List<CompiledRule> compiled) {
    disguises = new Disguises(rules.stream().flatMap(Clues::wording).toList());
    List<CompiledRule> withContext =
        compiled.stream().filter(rule -> hasContext(rule.rule())).toList();
    contexts = new Sweep(withContext, List.of(), Ingredients.NONE);
    Arrays.fill(credentials, new CompiledRule[0]);
    for (CompiledRule each : compiled) {
      Rule rule = each.rule();
      if (rule.category() == Category.SECRETS
          && rule.score() >= Readings.CERTAIN
          && !hasContext(rule)) {
        index(each);
      }
    }
  }

  private void index(CompiledRule rule) {
    for (int first = 0; first < ASCII; first++) {
      int state = rule.dfa().next(TableDfa.INITIAL, (byte) first);
      for (int second = 0; second < ASCII && state != TableDfa.DEAD; second++) {
        if (rule.dfa().next(state, (byte) second) != TableDfa.DEAD) {
          CompiledRule[] known = credentials[first * ASCII + second];
          CompiledRule[] more = Arrays.copyOf(known, known.length + 1);
          more[known.length] = rule;
          credentials[first * ASCII + second] = more;
        }
      }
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

  /** The rules for credentials that need no context, and can begin with two ASCII bytes. */
  CompiledRule[] credentialsBeginningWith(byte first, byte second) {
    return credentials[first * ASCII + second];
  }
}
