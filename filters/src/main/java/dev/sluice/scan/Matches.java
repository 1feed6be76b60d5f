package dev.sluice.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the stops of a sweep into matches. Reused from passage to passage; not thread-safe. */
final class Matches implements SweepTable.Listener {
  private static final byte[] NOTHING = {};

  /** How far a plain run reads. Going on from every opening would take quadratic time. */
  private static final int GLANCE = 96;

  private static final int NO_MATCH = -1;
  private static final int UNDECIDED = -2;

  private final List<Rule> detected;
  private final List<Match> found = new ArrayList<>();

  /** For each rule that came near a match, the offset before which this passage is settled. */
  private final Map<CompiledRule, Integer> settled = new HashMap<>();

  private byte[] bytes = NOTHING;
  private int from;
  private int to;

  Matches(List<CompiledRule> unused, List<Rule> detected) {
    this.detected = detected;
  }

  /** The matches of the rules that count under the categories, valid until the next call. */
  List<Match> in(Passage passage, int categories, Sweep sweep) {
    this.bytes = passage.bytes();
    this.from = passage.from();
    this.to = passage.to();
    settled.clear();
    found.clear();
    sweep.table(categories).run(bytes, from, to, this);
    for (int i = 0; i < detected.size(); i++) {
      Rule rule = detected.get(i);
      if ((Scan.bit(rule.category()) & categories) != 0) {
        ((Rule.Detected) rule.condition())
            .detector()
            .find(bytes, from, to, (start, end) -> found.add(new Match(rule, start, end)));
      }
    }
    return found;
  }

  @Override
  public void opening(CompiledRule rule, int start, int end) {
    if (glance(rule, start) == NO_MATCH) {
      return;
    }
    // A longer opening that begins earlier may not have been reported yet.
    int next = Math.max(settled.getOrDefault(rule, from), end - Openings.MAX_LENGTH);
    while (next <= start) {
      next = settle(rule, next, start);
    }
    settled.put(rule, next);
  }

  /** Looks for a match at an offset, and returns how far that settles the text. */
  private int settle(CompiledRule rule, int start, int lastStart) {
    int end = glance(rule, start);
    if (end == NO_MATCH) {
      return start + 1;
    }
    if (end != UNDECIDED) {
      add(rule, start, end);
      return end;
    }
    Search search = Search.ofThread();
    if (search.find(rule, bytes, from, to, start, lastStart)) {
      add(rule, search.start(), search.end());
    }
    return search.resumeAt();
  }

  /** The end of the longest match that begins at an offset, if a few bytes are enough to tell. */
  private int glance(CompiledRule rule, int start) {
    if (!rule.isEdge(bytes, from, to, start)) {
      return NO_MATCH;
    }
    TableDfa dfa = rule.dfa();
    int limit = start + Math.min(GLANCE, to - start);
    int state = TableDfa.INITIAL;
    int end = NO_MATCH;
    for (int at = start; at < limit; at++) {
      state = dfa.next(state, bytes[at]);
      if (state == TableDfa.DEAD) {
        return end;
      }
      if (TableDfa.accepts(state) && rule.isEdge(bytes, from, to, at + 1)) {
        end = at + 1;
      }
    }
    return limit == to ? end : UNDECIDED;
  }

  private void add(CompiledRule rule, int contextStart, int end) {
    int start = rule.skipContext(bytes, contextStart, end);
    if (rule.passesChecks(bytes, from, to, start, end)) {
      found.add(new Match(rule.rule(), start, end));
    }
  }
}
