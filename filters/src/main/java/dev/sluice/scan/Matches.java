package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the stops of a sweep into matches. Reused from passage to passage; not thread-safe. */
final class Matches implements SweepTable.Listener, Detectors.Listener {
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

  private final Settled settled = new Settled();

  private byte[] bytes = NOTHING;
  private int from;
  private int to;
  private boolean overflowed;
  private boolean countsExamples;

  /** Where the running sweep began. */
  private int sweptFrom;

  /** The {@linkplain Ingredients#bit bits} of the techniques that the running sweep is after. */
  private long techniques;

  void countExamples() {
    countsExamples = true;
  }

  /** The matches of the rules that count under the categories, valid until the next call. */
  List<Match> in(Passage passage, int categories, Sweep sweep) {
    return in(passage, null, categories, sweep);
  }

  /** The same for the passage that a batch is handing out. */
  List<Match> in(Passage passage, @Nullable Batch<?> batch, int categories, Sweep sweep) {
    SweepTable nearby = sweepEverywhere(passage, batch, categories, sweep);
    if (!found.isEmpty() && nearby != null) {
      addIngredients(nearby, sweep.ingredients(), found);
    }
    return found;
  }

  /** The same with every ingredient, for a part of a text whose other parts may need them. */
  List<Match> inPart(Passage part, int categories, Sweep sweep) {
    SweepTable nearby = sweepEverywhere(part, null, categories, sweep);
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
    sweptFrom = from;
    settled.clear();
    found.clear();
  }

  /** Returns the table of the ingredients that were left out, if any were. */
  private @Nullable SweepTable sweepEverywhere(
      Passage passage, @Nullable Batch<?> batch, int categories, Sweep sweep) {
    begin(passage);
    Sweep.Tables tables = sweep.tables(categories);
    techniques = ALL;
    if (batch == null || !batch.replay(from, this)) {
      tables.everywhere().run(bytes, from, to, this);
    }
    tables.detectors().find(bytes, from, to, this);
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
      sweptFrom = start;
      nearby.run(bytes, start, end, this);
    }
  }

  @Override
  public void opening(Stop stop, int end, int earliest) {
    int start = end - stop.length();
    if ((techniques == ALL || (stop.rule().techniqueBit() & techniques) != 0)
        && !stop.isSurelyNoMatch(bytes, start, start + Math.min(GLANCE, to - start))) {
      follow(stop.rule(), start, end, earliest);
    }
  }

  private void follow(CompiledRule rule, int start, int end, int earliest) {
    int matchEnd = glance(rule, start);
    if (matchEnd == NO_MATCH) {
      return;
    }
    // A longer opening that begins earlier is not reported yet, or never if the sweep began in it.
    int furthest = end - Openings.MAX_LENGTH;
    boolean isNearCut = sweptFrom > from && furthest <= sweptFrom + 1;
    int first = Math.max(from, isNearCut ? furthest : earliest);
    int next = Math.max(first, settled.take(rule, furthest));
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
    if (value.length() > 0 && rule.passesChecks(value, countsExamples)) {
      detected(rule.rule(), value.start(), value.end());
    }
  }

  @Override
  public void detected(Rule rule, int start, int end) {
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
