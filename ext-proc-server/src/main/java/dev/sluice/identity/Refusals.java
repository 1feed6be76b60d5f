package dev.sluice.identity;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.policy.Policy;
import java.time.Duration;
import java.util.List;

/** The ways of turning a caller away, with the challenges of RFC 6750 and RFC 9728. */
final class Refusals {
  static final Cause DISABLED =
      new Cause(BlockReason.AUTHORITY_MISMATCH, "this agent is disabled").withRule("agents");

  static final Cause UNKNOWN =
      new Cause(BlockReason.AUTHORITY_MISMATCH, "this route is only for agents that Sluice knows")
          .withRule("identity.unknown_agents");

  private Refusals() {}

  static Cause missing(Policy policy) {
    return challenge(policy, 401, "", "this route needs authentication")
        .withRule("identity.required");
  }

  static Cause invalid(Policy policy, String why) {
    return challenge(policy, 401, "invalid_token", why);
  }

  static Cause ambiguous(Policy policy) {
    return challenge(policy, 400, "invalid_request", "the request has more than one credential");
  }

  static Cause lackingScope(Policy policy) {
    return challenge(
            policy, 403, "insufficient_scope", "the credential lacks a scope that this route needs")
        .withRule("identity.scopes");
  }

  static Cause unavailable() {
    return new Cause(BlockReason.TIMEOUT, "the caller's identity cannot be checked at the moment")
        .withStatus(503)
        .withRetryAfter(Duration.ofSeconds(5));
  }

  private static Cause challenge(Policy policy, int status, String error, String why) {
    StringBuilder header = new StringBuilder("Bearer realm=\"sluice\"");
    if (!error.isEmpty()) {
      add(header, "error", error);
    }
    List<String> scopes = policy.get(Admission.SCOPES);
    if (!scopes.isEmpty()) {
      add(header, "scope", String.join(" ", scopes));
    }
    policy
        .get(Admission.RESOURCE)
        .ifPresent(resource -> add(header, "resource_metadata", resource.metadataUrl()));
    return new Cause(BlockReason.AUTHORITY_MISMATCH, why)
        .withStatus(status)
        .withChallenge(header.toString());
  }

  private static void add(StringBuilder header, String name, String value) {
    header.append(", ").append(name).append("=\"").append(value).append('"');
  }
}
