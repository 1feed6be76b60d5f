package dev.sluice.access;

/** Servers could differ on what a request says. The message holds no text from traffic. */
final class AmbiguousException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  AmbiguousException(String clause) {
    super(clause, null, false, false);
  }
}
