package dev.sluice.scan;

import java.util.List;

/**
 * A match, placed in its passage's own bytes.
 *
 * @param origin where the passage's offset 0 lies if all passages of the scan are put end to end
 * @param inField whether it stands in a data field, and not in prose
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
    return new Hit<>(other, passage, start, end, origin, inField, via, contained);
  }

  Finding<P> finding(Category category, int score, List<String> rules) {
    return new Finding<>(category, score, rules, passage, start, end, via, contained);
  }
}
