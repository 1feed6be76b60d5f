package dev.sluice.filter;

import dev.sluice.policy.Policy;

/**
 * What is known about the HTTP exchange that a message travels in.
 *
 * @param agentLabel what the agent calls itself, or the empty string; good for logs only
 */
public record Exchange(Policy policy, Origin origin, String agentLabel) {
  /** Who is calling: the bound identity, else the mTLS peer, else the client's address. */
  public String agent() {
    String bound = policy.boundIdentity();
    if (bound != null) {
      return bound;
    }
    return origin.peer().isEmpty() ? origin.clientAddress() : origin.peer();
  }
}
