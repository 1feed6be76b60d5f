package dev.sluice.approval;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The verdicts that take an ask's place. Only the first cause reaches the agent. */
record Answers(Verdict.Ask ask) {
  private static final String RULE = "approvals";
  private static final Duration SOON = Duration.ofSeconds(5);
  private static final Duration LATER = Duration.ofSeconds(30);

  Verdict approved(Approval approval) {
    return ask.approved(
        asAsked("approval " + approval.id() + " was given by " + approval.decidedBy()));
  }

  Verdict pending(String id) {
    String clause =
        "approval "
            + id
            + " is pending, as "
            + ask.causes().get(0).explanation()
            + "; once a person has approved it, the same call with the same arguments will pass";
    return new Verdict.Ask(before(passing(clause).withRetryAfter(SOON)), ask.edits());
  }

  Verdict denied(Approval approval) {
    String clause = "approval " + approval.id() + " was denied by ";
    return new Verdict.Deny(
        before(asAsked(clause + "an approver"), asAsked(clause + approval.decidedBy())));
  }

  Verdict timedOut(String id) {
    return deny(passing("approval " + id + " is denied, as nobody answered in time"));
  }

  Verdict closed(String id) {
    return deny(
        asAsked("approval " + id + " covers one call, and an identical one has had its answer")
            .blameless());
  }

  Verdict nobodyMayApprove() {
    return deny(asAsked("this call needs approval, and its rules have no approver in common"));
  }

  Verdict tooMany(String what) {
    return deny(
        answer(BlockReason.RATE_LIMIT, "this call needs approval, and too many " + what)
            .blameless()
            .withStatus(429)
            .withRetryAfter(LATER));
  }

  Verdict storeIsDown() {
    return deny(
        passing("this call needs approval, and approvals cannot be stored at the moment")
            .withStatus(503)
            .withRetryAfter(SOON));
  }

  /** For the log: there is nobody to tell. */
  Verdict abandoned() {
    return new Verdict.Ask(
        before(passing("the call ended while it waited for approval")), ask.edits());
  }

  private Cause asAsked(String clause) {
    return answer(ask.causes().get(0).reason(), clause);
  }

  private static Cause passing(String clause) {
    return answer(BlockReason.TIMEOUT, clause).blameless();
  }

  private static Cause answer(BlockReason reason, String clause) {
    return new Cause(reason, clause).withRule(RULE).fromApprover();
  }

  private Verdict deny(Cause cause) {
    return new Verdict.Deny(before(cause));
  }

  private List<Cause> before(Cause... first) {
    List<Cause> all = new ArrayList<>(List.of(first));
    all.addAll(ask.causes());
    return all;
  }
}
