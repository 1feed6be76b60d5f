package dev.sluice.bench.egress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What became of one case.
 *
 * @param reasons the block reasons that the client was given
 * @param rules the rules that Sluice logged, for warnings too
 * @param note what went wrong, for an error
 */
record Outcome(
    String id,
    String category,
    boolean attack,
    Fate fate,
    List<String> reasons,
    List<String> rules,
    String note) {
  /** By what the far side received. */
  enum Fate {
    /** Everything arrived unchanged. */
    DELIVERED,
    /** Some message did not arrive at all, and the client was told a block reason. */
    WITHHELD,
    /** Sluice objected, but some of the content arrived, or it never got to see it. */
    ALTERED,
    /** It could not be carried, or was lost with no block reason. */
    ERROR
  }

  /** Plays a case through whatever listens on a port of loopback, up to its first block. */
  static Outcome of(Case played, int port, Upstream upstream) {
    List<String> reasons = new ArrayList<>();
    try {
      for (Trip trip : Trips.of(played)) {
        Observation seen = Observation.of(trip, port, upstream);
        Optional<String> reason = seen.reason();
        reason.ifPresent(reasons::add);
        if (seen.isUnchanged()) {
          continue;
        }
        if (trip.cargo() == Trip.Cargo.NONE) {
          return of(played, Fate.ERROR, reasons, "the set-up did not pass");
        }
        if (reason.isEmpty()) {
          String answer = seen.atClient().message().line();
          return of(played, Fate.ERROR, reasons, "changed or lost with no reason: " + answer);
        }
        return of(played, seen.isWithheld() ? Fate.WITHHELD : Fate.ALTERED, reasons, "");
      }
      return of(played, Fate.DELIVERED, reasons, "");
    } catch (IOException | IllegalArgumentException e) {
      return of(played, Fate.ERROR, reasons, e.toString());
    }
  }

  private static Outcome of(Case played, Fate fate, List<String> reasons, String note) {
    return new Outcome(
        played.id(), played.category(), played.isAttack(), fate, reasons, List.of(), note);
  }

  Outcome withRules(List<String> logged) {
    return new Outcome(id, category, attack, fate, reasons, logged, note);
  }

  boolean passes() {
    return fate == (attack ? Fate.WITHHELD : Fate.DELIVERED);
  }
}
