package dev.sluice.session;

/**
 * One line of a session's history. Its texts are short, and hold no secret.
 *
 * @param reason the block reason of a finding; empty for a change of tier
 * @param score the points that it added
 */
record Event(
    long at,
    String kind,
    String target,
    String detail,
    String severity,
    double score,
    String reason) {
  static final Event NONE = new Event(0, "", "", "", "", 0, "");

  /** An event that is no finding. */
  static Event note(long at, String kind, String target, String detail, String severity) {
    return new Event(at, kind, target, detail, severity, 0, "");
  }

  boolean isFinding() {
    return !reason.isEmpty();
  }

  Event scoring(double points) {
    return new Event(at, kind, target, detail, severity, points, reason);
  }
}
