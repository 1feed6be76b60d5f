package dev.sluice.block;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Why a message was blocked, changed or warned about. Immutable. */
public final class Cause {
  private final BlockReason reason;
  private final String explanation;
  private int status = 403;
  private int errorCode;
  private long retryAfterSeconds;
  private @Nullable Evidence evidence;
  private @Nullable String tool;
  private @Nullable String challenge;
  private String rule = "";
  private boolean awaitsApproval;
  private boolean binding;
  private boolean borrowed;
  private boolean blameless;
  private boolean fromApprover;

  /**
   * Makes a cause with the status 403.
   *
   * @param explanation a clause that the agent will read, so never text from traffic
   */
  public Cause(BlockReason reason, String explanation) {
    this.reason = reason;
    this.explanation = explanation;
  }

  private Cause copy(String newExplanation) {
    Cause copy = new Cause(reason, newExplanation);
    copy.status = status;
    copy.errorCode = errorCode;
    copy.retryAfterSeconds = retryAfterSeconds;
    copy.evidence = evidence;
    copy.tool = tool;
    copy.challenge = challenge;
    copy.rule = rule;
    copy.awaitsApproval = awaitsApproval;
    copy.binding = binding;
    copy.borrowed = borrowed;
    copy.blameless = blameless;
    copy.fromApprover = fromApprover;
    return copy;
  }

  public Cause withExplanation(String newExplanation) {
    return copy(newExplanation);
  }

  /** Sets the HTTP status for when the answer cannot, or is not to, be a 200. */
  public Cause withStatus(int newStatus) {
    Cause copy = copy(explanation);
    copy.status = newStatus;
    return copy;
  }

  /** Sets a JSON-RPC error code that the protocol prescribes. */
  public Cause withErrorCode(int code) {
    Cause copy = copy(explanation);
    copy.errorCode = code;
    return copy;
  }

  public Cause withRetryAfter(Duration wait) {
    Cause copy = copy(explanation);
    copy.retryAfterSeconds = Math.max(1, wait.plusSeconds(1).minusNanos(1).toSeconds());
    return copy;
  }

  public Cause withEvidence(Evidence found) {
    Cause copy = copy(explanation);
    copy.evidence = found;
    return copy;
  }

  /** Adds which tool of a list this is about. This is for the operator only. */
  public Cause withTool(String name) {
    Cause copy = copy(explanation);
    copy.tool = name;
    return copy;
  }

  /** Sets a {@code WWW-Authenticate} value, made from the configuration and never from traffic. */
  public Cause withChallenge(String value) {
    Cause copy = copy(explanation);
    copy.challenge = value;
    return copy;
  }

  /** Adds the place in the configuration that decided. This is for the operator only. */
  public Cause withRule(String name) {
    Cause copy = copy(explanation);
    copy.rule = name;
    return copy;
  }

  /** Marks a refusal that a person's approval would lift. */
  public Cause awaitingApproval() {
    Cause copy = copy(explanation);
    copy.awaitsApproval = true;
    return copy;
  }

  public boolean awaitsApproval() {
    return awaitsApproval;
  }

  /** Marks a refusal that is carried out in monitor mode too. */
  public Cause binding() {
    Cause copy = copy(explanation);
    copy.binding = true;
    return copy;
  }

  public boolean isBinding() {
    return binding;
  }

  /** The cause for which the other messages of this one's batch are refused. */
  public Cause forRestOfBatch() {
    Cause copy =
        copy("a batch passes whole or not at all, and for one of its messages " + explanation);
    copy.borrowed = true;
    return copy;
  }

  /** Whether the fault is that of another message in the batch. */
  public boolean isBorrowed() {
    return borrowed;
  }

  /** Marks a refusal that the caller could not have avoided, or that a server can bring about. */
  public Cause blameless() {
    Cause copy = copy(explanation);
    copy.blameless = true;
    return copy;
  }

  public boolean isBlameless() {
    return blameless;
  }

  /** Marks how an ask was settled. What was asked about follows it among the causes. */
  public Cause fromApprover() {
    Cause copy = copy(explanation);
    copy.fromApprover = true;
    return copy;
  }

  public boolean isFromApprover() {
    return fromApprover;
  }

  /** Whether a client must see the status itself, whatever the block style. */
  public boolean isForTheTransport() {
    return errorCode != 0 || challenge != null;
  }

  public @Nullable String challenge() {
    return challenge;
  }

  /** Empty unless a rule of the operator's decided. */
  public String rule() {
    return rule;
  }

  public BlockReason reason() {
    return reason;
  }

  public String explanation() {
    return explanation;
  }

  public int status() {
    return status;
  }

  /** Zero unless the protocol prescribes one. */
  public int errorCode() {
    return errorCode;
  }

  /** Zero if waiting is not known to help. */
  public long retryAfterSeconds() {
    return retryAfterSeconds;
  }

  public @Nullable Evidence evidence() {
    return evidence;
  }

  public @Nullable String tool() {
    return tool;
  }
}
