package dev.sluice.stats;

/** The figures of one stretch of time. Not thread-safe. */
final class Tally {
  final Ranking agents = new Ranking(Counts::calls);
  final Ranking tools = new Ranking(Counts::calls);
  final Ranking reasons = new Ranking(Counts::findings);
  final Latencies latencies = new Latencies();
  private Counts total = Counts.NONE;

  Counts total() {
    return total;
  }

  /** An empty name is not ranked. */
  void count(String agent, String tool, String reason, Counts counts) {
    total = total.plus(counts);
    agents.add(agent, counts);
    tools.add(tool, counts);
    reasons.add(reason, counts);
  }

  void addAll(Tally other) {
    total = total.plus(other.total);
    agents.addAll(other.agents);
    tools.addAll(other.tools);
    reasons.addAll(other.reasons);
    latencies.addAll(other.latencies);
  }

  /** Reasons are a closed set, and need no trimming. */
  void trimTo(int names) {
    agents.trimTo(names);
    tools.trimTo(names);
  }
}
