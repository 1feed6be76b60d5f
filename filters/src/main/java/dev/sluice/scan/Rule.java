package dev.sluice.scan;

import java.util.List;
import java.util.Set;

/**
 * One rule, as its file states it.
 *
 * @param technique rules of one technique count once; also the name by which combinations ask for
 *     it
 * @param score zero for a sign that matters only in a combination
 * @param fieldScore the score in a data field
 * @param inDefinitions whether an injection rule also counts in a tool's definition
 * @param matches examples that must match, each in the parts in which it was written
 * @param ignores examples that must not
 */
record Rule(
    String id,
    Category category,
    String reason,
    String technique,
    int score,
    int fieldScore,
    boolean inDefinitions,
    Condition condition,
    List<List<String>> matches,
    List<List<String>> ignores) {

  /** When a rule matches. */
  sealed interface Condition {}

  /**
   * Where an expression does.
   *
   * @param expression with the file's terms written out
   * @param phrase whether case is ignored and a space stands for any run of white space
   * @param context what must come just before the match and is no part of it; may be empty
   */
  record Pattern(String expression, boolean phrase, String context, List<Check> checks)
      implements Condition {
    Candidate narrow(Candidate match) {
      Candidate value = match;
      for (Check check : checks) {
        value = check.narrow(value);
      }
      return value;
    }

    boolean passesChecks(Candidate value, boolean countsExamples) {
      for (Check stated : checks) {
        Check check = countsExamples ? stated.countingExamples() : stated;
        if (!check.passes(value.bytes(), value.from(), value.to(), value.start(), value.end())) {
          return false;
        }
      }
      return true;
    }
  }

  /** Where one of some values stands, even inside a word. */
  record Literals(List<String> values) implements Condition {}

  /** Where code finds what no expression can. */
  record Detected(Detector detector) implements Condition {}

  /**
   * Where several techniques meet. It takes the place of the first.
   *
   * @param allOf for each entry, one of its techniques must be there
   * @param before how many bytes before the first the others may begin
   * @param after how many bytes after its end
   */
  record Combination(List<Set<String>> allOf, Set<String> noneOf, int before, int after)
      implements Condition {}

  Rule scoring(int anywhere) {
    return new Rule(
        id,
        category,
        reason,
        technique,
        anywhere,
        anywhere,
        inDefinitions,
        condition,
        matches,
        ignores);
  }

  /** An injection in a tool's definition is one way to poison it. */
  boolean countsUnder(Category wanted) {
    return wanted == category
        || (wanted == Category.TOOL_POISONING && category == Category.INJECTION && inDefinitions);
  }
}
