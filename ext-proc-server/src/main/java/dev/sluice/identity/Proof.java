package dev.sluice.identity;

import dev.sluice.block.Cause;
import dev.sluice.filter.Identity;

/** What a request's credentials come to. */
sealed interface Proof {
  Proof NONE = new None();

  record None() implements Proof {}

  record Good(Identity identity) implements Proof {}

  record Bad(Cause cause) implements Proof {}
}
