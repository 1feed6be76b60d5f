package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule with its automata. Safe to share between threads. */
final class CompiledRule {
  private final Rule rule;
  private final Rule.@Nullable Pattern pattern;
  private final Nfa nfa;

  /** Matches the context and the expression together. */
  private final TableDfa dfa;

  /** Matches the context alone. */
  private final @Nullable TableDfa context;

  private final long techniqueBit;
  private @Nullable List<Openings.Opening> openings;

  private CompiledRule(Rule rule, Rule.Pattern pattern) {
    this.rule = rule;
    techniqueBit = Ingredients.bit(rule.technique());
    this.pattern = pattern;
    Syntax whole = Expression.parse(pattern.expression(), pattern.phrase());
    if (pattern.context().isEmpty()) {
      context = null;
    } else {
      Syntax before = Expression.parse(pattern.context(), pattern.phrase());
      context = new TableDfa(new Nfa(before), pattern.phrase());
      whole = new Syntax.Sequence(List.of(before, whole));
    }
    nfa = new Nfa(whole);
    Openings.requireLiteralStart(nfa);
    dfa = new TableDfa(nfa, pattern.phrase());
  }

  private CompiledRule(Rule rule, List<Syntax> literals) {
    this.rule = rule;
    techniqueBit = Ingredients.bit(rule.technique());
    pattern = null;
    context = null;
    nfa = new Nfa(new Syntax.Choice(literals));
    dfa = new TableDfa(nfa, false);
  }

  /** None for a rule that needs no automaton, and several for one with many literals. */
  static List<CompiledRule> of(Rule rule) {
    try {
      if (rule.condition() instanceof Rule.Pattern pattern) {
        return List.of(new CompiledRule(rule, pattern));
      }
      return rule.condition() instanceof Rule.Literals literals ? of(rule, literals) : List.of();
    } catch (IllegalArgumentException e) {
      throw named(rule, e);
    }
  }

  /** Literals need at most a state for each byte, so they are shared out by their length. */
  private static List<CompiledRule> of(Rule rule, Rule.Literals literals) {
    List<CompiledRule> compiled = new ArrayList<>();
    List<Syntax> batch = new ArrayList<>();
    int states = 0;
    for (String value : literals.values()) {
      byte[] bytes = value.getBytes(UTF_8);
      if (bytes.length == 0 || bytes.length >= TableDfa.MAX_STATES) {
        throw new IllegalArgumentException(
            "a value must have from 1 to " + (TableDfa.MAX_STATES - 1) + " bytes");
      }
      if (states + bytes.length >= TableDfa.MAX_STATES) {
        compiled.add(new CompiledRule(rule, batch));
        batch = new ArrayList<>();
        states = 0;
      }
      batch.add(Syntax.literal(bytes));
      states += bytes.length;
    }
    compiled.add(new CompiledRule(rule, batch));
    return compiled;
  }

  /** Throws {@link IllegalArgumentException} if some text could blow up an automaton. */
  void requireBounded() {
    try {
      if (pattern != null) {
        dfa.complete();
      }
      if (context != null) {
        context.complete();
      }
    } catch (IllegalArgumentException e) {
      throw named(rule, e);
    }
  }

  private static IllegalArgumentException named(Rule rule, IllegalArgumentException e) {
    return new IllegalArgumentException("rule " + rule.id() + ": " + e.getMessage(), e);
  }

  Rule rule() {
    return rule;
  }

  long techniqueBit() {
    return techniqueBit;
  }

  TableDfa dfa() {
    return dfa;
  }

  synchronized List<Openings.Opening> openings() {
    if (openings == null) {
      openings = Openings.of(nfa, matchesInsideWords());
    }
    return openings;
  }

  boolean matchesInsideWords() {
    return pattern == null;
  }

  /** Whether a match may begin or end at an offset. */
  boolean isEdge(byte[] bytes, int from, int to, int at) {
    return matchesInsideWords() || Text.isBoundary(bytes, from, to, at);
  }

  /** Where the match proper begins, in a range that {@link #dfa} matched. */
  int skipContext(byte[] bytes, int start, int end) {
    return context == null ? start : context.longestMatch(bytes, start, end - 1);
  }

  Candidate narrow(Candidate match) {
    return pattern == null ? match : pattern.narrow(match);
  }

  boolean passesChecks(Candidate value, boolean countsExamples) {
    return pattern == null
        || pattern.passesChecks(value, countsExamples && rule.category() == Category.SECRETS);
  }
}
