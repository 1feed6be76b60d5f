package dev.sluice.identity;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Who is calling, and does the policy admit them? */
public final class IdentityGate implements Gate {
  private final Authenticator authenticator;
  private final DisabledAgents disabled;

  public IdentityGate(Authenticator authenticator, DisabledAgents disabled) {
    this.authenticator = authenticator;
    this.disabled = disabled;
  }

  @Override
  public CompletableFuture<Verdict> admit(Exchange exchange, Headers request) {
    Identity vouched = exchange.visit().noted(HookCaller.VOUCHED);
    if (vouched != null) {
      return completedFuture(judge(new Proof.Good(vouched), exchange, request));
    }
    return authenticator
        .prove(exchange, request)
        .thenApply(proof -> judge(proof, exchange, request));
  }

  private Verdict judge(Proof proof, Exchange exchange, Headers request) {
    Policy policy = exchange.policy();
    Admission admission = new Admission(policy);
    Identity caller =
        admission
            .directory()
            .describe(
                proof instanceof Proof.Good good
                    ? good.identity()
                    : withoutCredential(admission, exchange));
    exchange.visit().identify(caller);
    Verdict standing = disabled.judge(exchange);
    if (standing instanceof Verdict.Deny) {
      return standing;
    }
    Cause refusal = proof instanceof Proof.Bad bad ? bad.cause() : refusalOf(caller, admission);
    if (refusal == null) {
      return Verdict.ALLOW;
    }
    if (!OpenPaths.admitHeaders(policy, request)) {
      return new Verdict.Deny(refusal);
    }
    // Whoever is let by only for the path's sake gets nothing that a name would bring.
    exchange.visit().identify(byAddress(exchange));
    exchange.visit().admitOnSufferance();
    exchange.visit().checkBody(wire -> OpenPaths.admitBody(policy, request, wire) ? null : refusal);
    return Verdict.ALLOW;
  }

  private static Identity withoutCredential(Admission admission, Exchange exchange) {
    String bound = exchange.policy().boundIdentity();
    if (bound != null) {
      return Identity.named(bound, Identity.Source.BOUND);
    }
    String peer = exchange.origin().peer();
    return !peer.isEmpty() && admission.accepts(Admission.PEER)
        ? Identity.named(admission.directory().nameOfPeer(peer), Identity.Source.PEER)
        : byAddress(exchange);
  }

  private static Identity byAddress(Exchange exchange) {
    return Identity.named(exchange.origin().clientAddress(), Identity.Source.ADDRESS);
  }

  private static @Nullable Cause refusalOf(Identity caller, Admission admission) {
    Policy policy = admission.policy();
    boolean knownOnly = policy.get(Admission.UNKNOWN_AGENTS) == Admission.UnknownAgents.DENY;
    if (!caller.isAuthenticated()) {
      return knownOnly || admission.requiresAuthentication() ? Refusals.missing(policy) : null;
    }
    if (knownOnly
        && caller.source() != Identity.Source.BOUND
        && admission.directory().named(caller.agent()) == null) {
      return Refusals.UNKNOWN;
    }
    return caller.scopes().containsAll(policy.get(Admission.SCOPES))
        ? null
        : Refusals.lackingScope(policy);
  }
}
