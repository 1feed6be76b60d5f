package dev.sluice.access;

/** How far a part of a rule fits. Doubt never opens a door, and always closes one. */
enum Match {
  NO,
  /** It depends on what a list does not show, such as the arguments of a later call. */
  OPEN,
  /** A server might read the request so that it fits, or so that it does not. */
  DOUBT,
  YES;

  static Match of(boolean fits) {
    return fits ? YES : NO;
  }

  Match and(Match other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Match or(Match other) {
    return compareTo(other) >= 0 ? this : other;
  }

  Match not() {
    return this == YES ? NO : this == NO ? YES : this;
  }
}
