package dev.sluice.policy;

/** What to do about a finding whose score reaches the policy's block threshold. */
public enum DetectionAction {
  IGNORE,
  WARN,
  REDACT,
  /** For requests only. */
  ASK,
  BLOCK
}
