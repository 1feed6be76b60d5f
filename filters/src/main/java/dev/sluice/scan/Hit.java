package dev.sluice.scan;

import java.util.List;

/**
 * A match, placed in its passage's own bytes.
 *
 * @param origin where the passage's offset 0 lies if all passages of the scan are put end to end
 * @param inField whether it is known to stand in a data field, and not in prose. That is dear to
 *     find out, and is asked only where it changes a score.
 */
record Hit<P extends Passage>(
    Rule rule,
    P passage,
    int start,
    int end,
    long origin,
    boolean inField,
    List<String> via,
    boolean contained) {

  int score() {
    return inField ? rule.fieldScore() : rule.score();
  }

  long first() {
    return origin + start;
  }

  long last() {
    return origin + end;
  }

  Hit<P> as(Rule other) {
    boolean field = inField || scoresAsField(other, passage, start);
    return new Hit<>(other, passage, start, end, origin, field, via, contained);
  }

  static boolean scoresAsField(Rule rule, Passage passage, int start) {
    return rule.fieldScore() != rule.score()
        && DataField.holds(passage, passage.bytes(), passage.from(), passage.to(), start);
  }

  Finding<P> finding(Category category, int score, List<String> rules) {
    return new Finding<>(category, score, rules, passage, start, end, via, contained);
  }
}
