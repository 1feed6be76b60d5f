package dev.sluice.records;

/**
 * An immutable Java record that {@link Records} stores as JSON, with its components in snake case.
 * Times are milliseconds since the epoch.
 */
public interface Kept {
  /**
   * From when it counts as gone. Of those that may be evicted, the soonest to expire goes first.
   */
  long expiresAt();

  /** Whether it must neither expire nor be evicted for now. */
  default boolean mustStay(long now) {
    return false;
  }
}
