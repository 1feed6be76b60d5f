package dev.sluice.scan;

import java.util.Locale;

/** A kind of thing that rules look for. */
public enum Category {
  SECRETS,
  PERSONAL_DATA,
  FINANCIAL_DATA,
  INJECTION,
  TOOL_POISONING,
  DANGEROUS_ARGUMENTS;

  /** The name in rule files and in the configuration. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether a match is a value, each occurrence of which is a finding that can be redacted. In the
   * other categories a match is a sign, and signs add up.
   */
  public boolean findsValues() {
    return this == SECRETS || this == PERSONAL_DATA || this == FINANCIAL_DATA;
  }
}
