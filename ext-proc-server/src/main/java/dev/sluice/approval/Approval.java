package dev.sluice.approval;

import dev.sluice.records.Kept;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * One question to a person, as it is stored under its request's fingerprint.
 *
 * @param state as last written; see {@link #stateAt}
 * @param approvers who may answer; if empty, every approver
 * @param until when the state runs out
 * @param validFor how long an answer waits for the caller to collect it
 * @param decidedBy empty until somebody has answered
 */
public record Approval(
    String id,
    State state,
    Summary request,
    List<String> approvers,
    long createdAt,
    long until,
    long validFor,
    String decidedBy,
    long decidedAt)
    implements Kept {
  /** So long, a denied call cannot be put to the approvers again. */
  static final Duration DENIAL_STANDS = Duration.ofMinutes(1);

  private static final Duration LISTED_AFTER_END = Duration.ofMinutes(10);

  /** Only what has not expired can be found and deleted, which a pause must not prevent. */
  private static final Duration TIME_TO_DELETE = Duration.ofDays(30);

  /** How far an approval has come. */
  public enum State {
    PENDING,
    APPROVED,
    DENIED,
    /** It is written once the caller has been told. */
    TIMED_OUT,
    USED,
    /** Approved, and not used in time. It is never written. */
    EXPIRED;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  State stateAt(long now) {
    if (now < until) {
      return state;
    }
    return state == State.PENDING
        ? State.TIMED_OUT
        : state == State.APPROVED ? State.EXPIRED : state;
  }

  /** Whether the same call is now a new question. */
  boolean isOverAt(long now) {
    return switch (state) {
      case PENDING -> now >= until + validFor;
      case APPROVED, DENIED -> now >= until;
      case TIMED_OUT, USED, EXPIRED -> true;
    };
  }

  /** What is left once its caller has come for the answer. */
  Approval collectedAt(long now) {
    return switch (stateAt(now)) {
      case APPROVED -> with(State.USED, until);
      case TIMED_OUT -> with(State.TIMED_OUT, until);
      case DENIED -> with(State.DENIED, Math.min(until, decidedAt + DENIAL_STANDS.toMillis()));
      case PENDING, USED, EXPIRED -> this;
    };
  }

  Approval unspent() {
    return state == State.USED ? with(State.APPROVED, until) : this;
  }

  Approval decided(State answer, String operator, long now) {
    return new Approval(
        id, answer, request, approvers, createdAt, now + validFor, validFor, operator, now);
  }

  private Approval with(State next, long nextUntil) {
    return new Approval(
        id, next, request, approvers, createdAt, nextUntil, validFor, decidedBy, decidedAt);
  }

  boolean isDueForDeletion(long now) {
    return isOverAt(now) && now >= until + LISTED_AFTER_END.toMillis();
  }

  @Override
  public long expiresAt() {
    return until + TIME_TO_DELETE.toMillis();
  }

  @Override
  public boolean mustStay(long now) {
    return stateAt(now) == State.PENDING || stateAt(now) == State.APPROVED;
  }
}
