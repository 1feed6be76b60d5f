package dev.sluice.redis;

/** What rate limits do while Redis cannot be asked. */
public enum OnFailure {
  /** Each replica counts for itself. */
  LOCAL,
  ALLOW,
  DENY
}
