package dev.sluice.scan;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A rule with its automata.
 *
 * @param categories the {@linkplain Scan#bits bits} of the categories under which it counts
 * @param dfa matches the context and the expression together
 * @param context matches the context alone
 */
record CompiledRule(
    Rule rule, int categories, TableDfa dfa, @Nullable TableDfa context, Set<String> openings) {

  static CompiledRule of(Rule rule) {
    Set<Category> categories = EnumSet.allOf(Category.class);
    categories.removeIf(category -> !rule.countsUnder(category));
    try {
      TableDfa context = null;
      String whole = rule.expression();
      if (!rule.context().isEmpty()) {
        context = Expression.compile(rule.context(), rule.phrase());
        whole = "(" + rule.context() + ")(" + whole + ")";
      }
      TableDfa dfa = Expression.compile(whole, rule.phrase());
      return new CompiledRule(rule, Scan.bits(categories), dfa, context, Openings.of(dfa));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("rule " + rule.id() + ": " + e.getMessage(), e);
    }
  }

  /** Where the match proper begins, in a range that {@link #dfa} matched. */
  int skipContext(byte[] bytes, int start, int end) {
    return context == null ? start : context.longestMatch(bytes, start, end - 1);
  }
}
