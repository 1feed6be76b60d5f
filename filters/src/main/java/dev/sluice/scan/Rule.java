package dev.sluice.scan;

import java.util.List;

/**
 * One rule, as its file states it.
 *
 * @param expression what to find, with the file's terms written out
 * @param phrase whether case is ignored and a space stands for any run of white space
 * @param context what must come just before the match and is no part of it; may be empty
 * @param matches examples that must match, each in the parts in which it was written
 * @param ignores examples that must not
 */
record Rule(
    String id,
    Category category,
    String reason,
    int score,
    String expression,
    boolean phrase,
    String context,
    List<Check> checks,
    List<List<String>> matches,
    List<List<String>> ignores) {

  /** An injection in a tool's definition is one way to poison it. */
  boolean countsUnder(Category wanted) {
    return wanted == category
        || (wanted == Category.TOOL_POISONING && category == Category.INJECTION);
  }

  boolean passesChecks(byte[] bytes, int from, int start, int end) {
    for (Check check : checks) {
      if (!check.passes(bytes, from, start, end)) {
        return false;
      }
    }
    return true;
  }
}
