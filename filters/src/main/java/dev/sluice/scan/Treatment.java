package dev.sluice.scan;

/** What a policy makes of one rule's match in one passage. */
public enum Treatment {
  /** It adds to the other matches nearby. */
  COMBINED,
  /** It is a finding by itself, because the rule has an action of its own. */
  ALONE,
  /** It is as if it had not matched. */
  SKIPPED
}
