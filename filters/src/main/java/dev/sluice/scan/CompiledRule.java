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
    Rule rule,
    Rule.Pattern pattern,
    int categories,
    TableDfa dfa,
    @Nullable TableDfa context,
    Set<String> openings) {

  static CompiledRule of(Rule rule) {
    Rule.Pattern pattern = (Rule.Pattern) rule.condition();
    Set<Category> categories = EnumSet.allOf(Category.class);
    categories.removeIf(category -> !rule.countsUnder(category));
    try {
      TableDfa context = null;
      String whole = pattern.expression();
      if (!pattern.context().isEmpty()) {
        context = Expression.compile(pattern.context(), pattern.phrase());
        whole = "(" + pattern.context() + ")(" + whole + ")";
      }
      TableDfa dfa = Expression.compile(whole, pattern.phrase());
      return new CompiledRule(rule, pattern, Scan.bits(categories), dfa, context, Openings.of(dfa));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("rule " + rule.id() + ": " + e.getMessage(), e);
    }
  }

  /** Where the match proper begins, in a range that {@link #dfa} matched. */
  int skipContext(byte[] bytes, int start, int end) {
    return context == null ? start : context.longestMatch(bytes, start, end - 1);
  }
}
