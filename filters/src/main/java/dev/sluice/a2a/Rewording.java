package dev.sluice.a2a;

import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import java.util.List;

/** Adapts the verdicts of checks that speak of tools and servers. */
final class Rewording {
  private Rewording() {}

  /**
   * The verdict with one phrase in place of another. Nothing here can be edited, so an edit denies;
   * and only a request can wait for a person, so an ask warns.
   */
  static Verdict of(Verdict verdict, String phrase, String instead) {
    if (verdict.causes().isEmpty()) {
      return Verdict.ALLOW;
    }
    List<Cause> causes =
        verdict.causes().stream()
            .map(cause -> cause.withExplanation(cause.explanation().replace(phrase, instead)))
            .toList();
    return verdict instanceof Verdict.Deny || verdict instanceof Verdict.Rewrite
        ? new Verdict.Deny(causes)
        : new Verdict.Warn(causes);
  }
}
