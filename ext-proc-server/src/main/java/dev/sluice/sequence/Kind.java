package dev.sluice.sequence;

/** What a call does, as far as its name and arguments show. built-in.yaml has the signs of each. */
public enum Kind {
  READ_SECRET,
  /** Not a call, but a result in which the scan found a secret. */
  SECRET_RESULT,
  SEND,
  WRITE,
  EXECUTE
}
