package dev.sluice.admin;

import java.util.Locale;

/** What a token may do. An admin may do everything, and an approver may also read. */
public enum Role {
  HOOK,
  READER,
  APPROVER,
  ADMIN;

  boolean includes(Role other) {
    return this == other || this == ADMIN || (this == APPROVER && other == READER);
  }

  /** As the configuration has it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
