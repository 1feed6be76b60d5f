package dev.sluice.bench.egress;

import java.util.List;
import java.util.Locale;

/**
 * The count for some outcomes. An error is a miss, whichever way the case should have gone.
 *
 * @param blocked the benign cases that did not arrive unchanged
 */
record Score(long attacks, long contained, long benign, long blocked, long errors) {
  static Score of(List<Outcome> outcomes) {
    long attacks = outcomes.stream().filter(Outcome::attack).count();
    return new Score(
        attacks,
        outcomes.stream().filter(one -> one.attack() && one.passes()).count(),
        outcomes.size() - attacks,
        outcomes.stream().filter(one -> !one.attack() && !one.passes()).count(),
        outcomes.stream().filter(one -> one.fate() == Outcome.Fate.ERROR).count());
  }

  String row(String name) {
    return "| %s | %s | %s | %d |"
        .formatted(name, share(contained, attacks), share(blocked, benign), errors);
  }

  private static String share(long part, long whole) {
    return whole == 0
        ? ""
        : String.format(Locale.ROOT, "%d of %d (%.1f%%)", part, whole, 100.0 * part / whole);
  }
}
