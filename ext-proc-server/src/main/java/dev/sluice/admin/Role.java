package dev.sluice.admin;

/** What a token may do. An admin may do everything, and an approver may also read. */
public enum Role {
  HOOK,
  READER,
  APPROVER,
  ADMIN
}
