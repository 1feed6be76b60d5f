package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the stops of a sweep into matches. Reused from passage to passage; not thread-safe. */
final class Matches implements SweepTable.Listener {
  private static final byte[] NOTHING = {};

  /** How far a plain run reads. Going on from every opening would take quadratic time. */
  private static final int GLANCE = 96;

  private static final int NO_MATCH = -1;
  private static final int UNDECIDED = -2;

  /**
   * How far ahead of a reach the search for ingredients begins. A match that begins there hides
   * those of its rule that it overlaps, as it would in a search of the whole text.
   */
  private static final int RUN_UP = 32;

  private static final long ALL = -1;

  private record Stretch(int start, int end, long techniques) {}

  private static final Comparator<Stretch> BY_START = Comparator.comparingInt(Stretch::start);

  private final List<Match> found = new ArrayList<>();

  /** For each rule that came near a match, the offset before which this passage is settled. */
  private Map<CompiledRule, Integer> settled = new HashMap<>();

  private byte[] bytes = NOTHING;
  private int from;
  private int to;
  private boolean overflowed;

  /** The {@linkplain Ingredients#bit bits} of the techniques that the running sweep is after. */
  private long techniques;

  /** The matches of the rules that count under the categories, valid until the next call. */
  List<Match> in(Passage passage, int categories, Sweep sweep) {
    SweepTable nearby = sweepEverywhere(passage, categories, sweep);
    if (!found.isEmpty() && nearby != null) {
      addIngredients(nearby, sweep.ingredients(), found);
    }
    return found;
  }

  /** The same with every ingredient, for a part of a text whose other parts may need them. */
  List<Match> inPart(Passage part, int categories, Sweep sweep) {
    SweepTable nearby = sweepEverywhere(part, categories, sweep);
    if (nearby != null) {
      nearby.run(bytes, from, to, this);
    }
    return found;
  }

  /** Only the ingredients within reach of matches that were found in another way. */
  List<Match> around(List<Match> known, Passage passage, int categories, Sweep sweep) {
    begin(passage);
    SweepTable nearby = sweep.tables(categories).nearby();
    if (nearby != null) {
      addIngredients(nearby, sweep.ingredients(), known);
    }
    return found;
  }

  private void begin(Passage passage) {
    this.bytes = passage.bytes();
    this.from = passage.from();
    this.to = passage.to();
    if (!settled.isEmpty()) {
      // To clear a map costs as much as it ever held.
      settled = new HashMap<>();
    }
    found.clear();
  }

  /** Returns the table of the ingredients that were left out, if any were. */
  private @Nullable SweepTable sweepEverywhere(Passage passage, int categories, Sweep sweep) {
    begin(passage);
    Sweep.Tables tables = sweep.tables(categories);
    techniques = ALL;
    tables.everywhere().run(bytes, from, to, this);
    if (to - from >= tables.shortestDetected()) {
      for (Rule rule : tables.detected()) {
        Sweep.detectorOf(rule).find(bytes, from, to, (start, end) -> keep(rule, start, end));
      }
    }
    return tables.nearby();
  }

  /** Sweeps each stretch that is within reach of a match, once. */
  private void addIngredients(SweepTable nearby, Ingredients ingredients, List<Match> known) {
    List<Stretch> stretches = new ArrayList<>();
    for (Match match : known) {
      Ingredients.Reach reach = ingredients.around(match.rule());
      if (reach != null) {
        stretches.add(
            new Stretch(
                Math.max(from, match.start() - reach.before() - RUN_UP),
                match.end() + Math.min(to - match.end(), reach.after() + Openings.MAX_LENGTH),
                reach.techniques()));
      }
    }
    stretches.sort(BY_START);
    int next = 0;
    while (next < stretches.size()) {
      int start = stretches.get(next).start();
      int end = start;
      techniques = 0;
      for (; next < stretches.size() && stretches.get(next).start() <= end; next++) {
        end = Math.max(end, stretches.get(next).end());
        techniques |= stretches.get(next).techniques();
      }
      nearby.run(bytes, start, end, this);
    }
  }

  @Override
  public void opening(CompiledRule rule, int start, int end) {
    if ((rule.techniqueBit() & techniques) != 0
        && !rule.dfa().isSurelyNoMatch(bytes, start, start + Math.min(GLANCE, to - start))) {
      follow(rule, start, end);
    }
  }

  private void follow(CompiledRule rule, int start, int end) {
    int matchEnd = glance(rule, start);
    if (matchEnd == NO_MATCH) {
      return;
    }
    // A longer opening that begins earlier may not have been reported yet.
    int next = Math.max(settled.getOrDefault(rule, from), end - Openings.MAX_LENGTH);
    while (next <= start) {
      next = settle(rule, next, next == start ? matchEnd : glance(rule, next), start);
    }
    settled.put(rule, next);
  }

  /** Takes what a glance from an offset gave, and returns how far the text is settled. */
  private int settle(CompiledRule rule, int start, int end, int lastStart) {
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
    Candidate value = rule.narrow(new Candidate(bytes, from, to, start, end));
    if (value.length() > 0 && rule.passesChecks(bytes, from, to, value.start(), value.end())) {
      keep(rule.rule(), value.start(), value.end());
    }
  }

  private void keep(Rule rule, int start, int end) {
    if (found.size() < Scan.MOST_MATCHES) {
      found.add(new Match(rule, start, end));
    } else {
      overflowed = true;
    }
  }

  /** Whether some text had more matches than are kept. */
  boolean hasOverflowed() {
    return overflowed;
  }
}
