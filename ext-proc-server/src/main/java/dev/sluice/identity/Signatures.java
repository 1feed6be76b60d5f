package dev.sluice.identity;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Identity;
import dev.sluice.filter.Visit;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.signature.BadSignatureException;
import dev.sluice.signature.SignedRequest;
import dev.sluice.state.Claims;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;

/** Authenticates signed requests, each once. */
public final class Signatures {
  private final Claims claims;
  private final InstantSource clock;
  private final Instant remembered;

  /** Unless claims outlive the process, what was signed before it began may be a replay. */
  public Signatures(Claims claims, boolean claimsOutliveProcess, InstantSource clock) {
    this.claims = claims;
    this.clock = clock;
    this.remembered = claimsOutliveProcess ? Instant.EPOCH : clock.instant();
  }

  CompletableFuture<Proof> verify(Policy policy, Headers request, Visit visit) {
    Directory directory = policy.get(Directory.SETTING);
    try {
      SignedRequest signed = SignedRequest.in(request, id -> directory.withKeyId(id) != null);
      Agent agent = requireNonNull(directory.withKeyId(signed.keyId()));
      signed.checkCoverage();
      signed.checkTime(clock.instant(), remembered);
      signed.verify(requireNonNull(agent.signingKeys().get(signed.keyId())));
      visit.checkBody(
          wire -> {
            try {
              signed.checkBody(wire);
              return null;
            } catch (BadSignatureException e) {
              return Refusals.invalid(policy, e.why());
            }
          });
      return spend(signed, agent, policy);
    } catch (BadSignatureException e) {
      return completedFuture(new Proof.Bad(Refusals.invalid(policy, e.why())));
    }
  }

  private CompletableFuture<Proof> spend(SignedRequest signed, Agent agent, Policy policy) {
    return claims
        .claim("signature:" + signed.fingerprint(), "used", SignedRequest.LIFE)
        .handle(
            (before, failure) -> {
              if (failure != null) {
                return new Proof.Bad(Refusals.unavailable());
              }
              return before.isEmpty()
                  ? new Proof.Good(Identity.named(agent.name(), Identity.Source.SIGNATURE))
                  : new Proof.Bad(
                      Refusals.invalid(
                          policy, "the signature has been used; give each a new nonce"));
            });
  }
}
