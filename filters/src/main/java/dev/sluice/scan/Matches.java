package dev.sluice.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the stops of a sweep into matches. Reused from passage to passage; not thread-safe. */
final class Matches implements Sweep.Listener {
  private static final byte[] NOTHING = {};

  private final List<CompiledRule> rules;
  private final List<Rule> detected;
  private final Map<Integer, Search> searches = new HashMap<>();
  private final List<Match> found = new ArrayList<>();

  /** For each rule, the offset before which this passage is settled. Null until it is needed. */
  private int @Nullable [] settled;

  private byte[] bytes = NOTHING;
  private int from;
  private int to;
  private int categories;

  Matches(List<CompiledRule> rules, List<Rule> detected) {
    this.detected = detected;
    this.rules = rules;
  }

  /** The matches of the rules that count under the categories, valid until the next call. */
  List<Match> in(Passage passage, int categories, Sweep sweep) {
    this.bytes = passage.bytes();
    this.from = passage.from();
    this.to = passage.to();
    this.categories = categories;
    settled = null;
    found.clear();
    sweep.run(bytes, from, to, this);
    for (Rule rule : detected) {
      if ((Scan.bit(rule.category()) & categories) != 0) {
        ((Rule.Detected) rule.condition())
            .detector()
            .find(bytes, from, to, (start, end) -> found.add(new Match(rule, start, end)));
      }
    }
    return found;
  }

  @Override
  public void opening(int index, int start, int end) {
    CompiledRule rule = rules.get(index);
    if ((rule.categories() & categories) != 0
        && (settled == null || settled[index] <= start)
        && Text.isBoundary(bytes, from, to, start)
        && rule.dfa().mayMatchAt(bytes, start, to)) {
      if (settled == null) {
        settled = new int[rules.size()];
      }
      // A longer opening that begins earlier may not have been reported yet.
      int earliest = Math.max(from, end - Openings.MAX_LENGTH);
      settled[index] = settle(index, Math.max(settled[index], earliest), start);
    }
  }

  /** Finds the rule's matches that start in a range, and returns how far the text is settled. */
  private int settle(int index, int firstStart, int lastStart) {
    CompiledRule compiled = rules.get(index);
    Rule rule = compiled.rule();
    Search search = searches.computeIfAbsent(index, unused -> new Search(compiled.dfa()));
    int next = firstStart;
    while (next <= lastStart) {
      if (search.find(bytes, from, to, next, lastStart)) {
        int start = compiled.skipContext(bytes, search.start(), search.end());
        if (compiled.pattern().passesChecks(bytes, from, to, start, search.end())) {
          found.add(new Match(rule, start, search.end()));
        }
      }
      next = search.resumeAt();
    }
    return next;
  }
}
