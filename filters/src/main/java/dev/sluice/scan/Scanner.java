package dev.sluice.scan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A set of rules, compiled. Immutable and safe to share between threads.
 *
 * <p>Scanning has three stages, each rarer and dearer than the one before. One {@link Sweep} reads
 * every byte and stops where the opening of some rule appears. That rule's {@link TableDfa} then
 * reads a few bytes, which dismisses nearly every such stop without allocating. What is left goes
 * to a {@link Search} for the exact match. So the cost of clean text hardly depends on the number
 * of rules, and no automaton is ever the product of two rules.
 */
public final class Scanner {
  private final List<CompiledRule> rules;
  private final Sweep sweep;

  /** Throws {@link IllegalArgumentException}, naming the rule, if one cannot be compiled. */
  Scanner(List<Rule> rules) {
    Set<String> ids = new HashSet<>();
    for (Rule rule : rules) {
      if (!ids.add(rule.id())) {
        throw new IllegalArgumentException("rule " + rule.id() + ": the id is used twice");
      }
    }
    this.rules = rules.stream().map(CompiledRule::of).toList();
    this.sweep = new Sweep(this.rules.stream().map(CompiledRule::openings).toList());
  }

  /** The rules that ship with Sluice, compiled on first use. */
  public static Scanner builtIn() {
    return BuiltIn.SCANNER;
  }

  /** Starts the scan of one message or one tool definition. */
  public <P extends Passage> Scan<P> begin(Set<Category> categories) {
    return new Scan<>(rules, sweep, categories);
  }

  private static final class BuiltIn {
    static final Scanner SCANNER = new Scanner(RuleFile.builtIn());
  }
}
