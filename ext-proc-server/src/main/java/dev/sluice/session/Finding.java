package dev.sluice.session;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Decision;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A decision that counts against a session.
 *
 * @param hash the same for each retry of one denial
 */
record Finding(Weight weight, Event event, int hash) {
  private static final int LONGEST_TEXT = 64;
  private static final Set<BlockReason> ACROSS_CALLS =
      EnumSet.of(
          BlockReason.TOOL_CHAIN_BLOCKED,
          BlockReason.CROSS_REQUEST_DENY,
          BlockReason.SESSION_ANOMALY);
  private static final Set<BlockReason> DENIALS =
      EnumSet.of(
          BlockReason.TOOL_POLICY_DENY,
          BlockReason.REQUEST_POLICY_DENY,
          BlockReason.DOMAIN_BLOCKLIST);

  enum Weight {
    /** What the agent sent was blocked for its content, or for what went before it. */
    BLOCK("block", 3),
    REDACTION("redact", 2),
    /** The policy does not allow it. It scores once. */
    DENIAL("block", 3),
    /** A warning, or something that the server did. It never leads to the airlock. */
    ANOMALY("anomaly", 1);

    final String kind;
    final int points;

    Weight(String kind, int points) {
      this.kind = kind;
      this.points = points;
    }
  }

  static boolean isAnomaly(Event event) {
    return event.kind().equals(Weight.ANOMALY.kind);
  }

  /** Null if the decision says nothing about the agent. */
  static @Nullable Finding in(Decision decision, long now) {
    if (decision.action() == Decision.Action.ASK
        || decision.exchange().policy().mode() != Mode.ENFORCE) {
      return null;
    }
    for (Cause cause : decision.causes()) {
      if (cause.isFromApprover()) {
        // What a person has refused counts as what was asked about, which is the next cause.
        if (decision.action() == Decision.Action.BLOCK && !cause.isBlameless()) {
          continue;
        }
        return null;
      }
      Weight weight = weightOf(cause, decision);
      if (weight != null) {
        return of(weight, cause, decision, now);
      }
      // Only the first cause has acted, so a rate limit does not turn a warning into a block.
      if (acts(decision)) {
        break;
      }
    }
    return null;
  }

  private static boolean acts(Decision decision) {
    return decision.direction() == Direction.REQUEST && decision.action() != Decision.Action.WARN;
  }

  private static @Nullable Weight weightOf(Cause cause, Decision decision) {
    if (cause.isBorrowed()) {
      return null;
    }
    boolean found = cause.evidence() != null || ACROSS_CALLS.contains(cause.reason());
    if (found && acts(decision)) {
      return decision.action() == Decision.Action.BLOCK ? Weight.BLOCK : Weight.REDACTION;
    }
    if (found || cause.reason() == BlockReason.TOOL_POISONING) {
      return Weight.ANOMALY;
    }
    boolean denied =
        acts(decision)
            && decision.action() == Decision.Action.BLOCK
            && DENIALS.contains(cause.reason());
    return denied && !cause.isBlameless() ? Weight.DENIAL : null;
  }

  private static Finding of(Weight weight, Cause cause, Decision decision, long now) {
    Policy policy = decision.exchange().policy();
    String tool = requireNonNullElse(cause.tool(), decision.tool());
    String target = TrafficText.masked(policy, tool.isEmpty() ? decision.method() : tool);
    Evidence evidence = cause.evidence();
    String rule = evidence == null ? cause.rule() : String.join(",", evidence.rules());
    String reason = cause.reason().code();
    String detail =
        reason
            + (decision.direction() == Direction.RESPONSE ? " from the server" : "")
            + (rule.isEmpty() ? "" : " rule=" + shortened(rule))
            + " receipt="
            + decision.receipt();
    String severity = weight == Weight.ANOMALY ? "warn" : cause.reason().severity();
    return new Finding(
        weight,
        new Event(now, weight.kind, shortened(target), detail, severity, weight.points, reason),
        String.join("\n", reason, rule, target).hashCode());
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }
}
