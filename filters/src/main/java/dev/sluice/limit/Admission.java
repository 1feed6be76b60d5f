package dev.sluice.limit;

import java.time.Duration;

/** A store's answer to a set of charges. */
public sealed interface Admission {
  Admission ADMITTED = new Admitted();

  /** Every charge was taken. */
  record Admitted() implements Admission {}

  /**
   * No charge was taken.
   *
   * @param charge the index of the charge that has to wait longest
   */
  record Refused(int charge, Duration retryAfter) implements Admission {}

  /** The store cannot be asked, and the operator chose to deny calls while that lasts. */
  record Unavailable() implements Admission {}
}
