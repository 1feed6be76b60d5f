package dev.sluice.scan;

/** A kind of thing that rules look for. */
public enum Category {
  SECRETS,
  INJECTION,
  TOOL_POISONING
}
