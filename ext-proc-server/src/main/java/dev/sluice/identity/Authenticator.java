package dev.sluice.identity;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Verdict;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.signature.SignedRequest;
import dev.sluice.token.Provider;
import dev.sluice.token.TokenCheck;
import dev.sluice.token.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the credential in a request that is meant for Sluice, checks it, and keeps it from the
 * upstream. Any other is the upstream's, and is left alone.
 */
public final class Authenticator {
  private static final String AUTHORIZATION = "authorization";
  private static final List<String> KEY_HEADERS = List.of(AUTHORIZATION, "x-api-key");
  private static final String BEARER = "bearer";

  private final Tokens tokens;
  private final Signatures signatures;

  public Authenticator(Tokens tokens, Signatures signatures) {
    this.tokens = tokens;
    this.signatures = signatures;
  }

  /** The first gate, since in monitor mode a request goes on whichever gate has the last word. */
  public static Gate.Immediate keepingKeysBack() {
    return (exchange, request) -> {
      for (String header : KEY_HEADERS) {
        if (request.text(header).contains(ApiKeys.PREFIX)) {
          exchange.visit().consume(header);
        }
      }
      if (isSignedForUs(new Admission(exchange.policy()), request)) {
        exchange.visit().consume(SignedRequest.INPUT);
        exchange.visit().consume(SignedRequest.SIGNATURE);
      }
      return Verdict.ALLOW;
    };
  }

  CompletableFuture<Proof> prove(Exchange exchange, Headers request) {
    Policy policy = exchange.policy();
    Admission admission = new Admission(policy);
    HeaderEdits edits = exchange.visit().requestEdits();
    List<Supplier<CompletableFuture<Proof>>> presented = new ArrayList<>();
    String token = bearerIn(request.text(AUTHORIZATION));
    for (String header : KEY_HEADERS) {
      String value = request.text(header);
      if (value.contains(ApiKeys.PREFIX)) {
        token = header.equals(AUTHORIZATION) ? null : token;
        presented.add(() -> completedFuture(byKey(admission, value)));
      }
    }
    if (isSignedForUs(admission, request)) {
      presented.add(
          () ->
              admission.accepts(Admission.SIGNATURE)
                  ? signatures.verify(policy, request, exchange.visit())
                  : completedFuture(invalid(policy, "this route takes no signatures")));
    }
    Supplier<CompletableFuture<TokenCheck>> check = tokenCheck(admission, exchange, token);
    if (check != null) {
      boolean hasBearer = token != null;
      presented.add(
          () ->
              check
                  .get()
                  .thenApply(
                      found -> {
                        if (hasBearer && !mayGoOn(found, policy, request)) {
                          edits.remove(AUTHORIZATION);
                        }
                        return byToken(policy, found);
                      }));
    }
    if (presented.isEmpty() || policy.boundIdentity() != null) {
      return completedFuture(Proof.NONE);
    }
    if (presented.size() > 1) {
      edits.remove(AUTHORIZATION);
      return completedFuture(new Proof.Bad(Refusals.ambiguous(policy)));
    }
    return presented.get(0).get();
  }

  /** An OAuth endpoint has tokens of its own, such as the one that permits a registration. */
  private static boolean mayGoOn(TokenCheck found, Policy policy, Headers request) {
    return policy.get(Admission.FORWARD_TOKEN)
        || (found instanceof TokenCheck.Invalid && OpenPaths.isOAuth(policy, request));
  }

  private static boolean isSignedForUs(Admission admission, Headers request) {
    String input = request.get(SignedRequest.INPUT);
    Directory directory = admission.directory();
    return input != null
        && directory.hasSigningKeys()
        && (admission.accepts(Admission.SIGNATURE) || directory.hasKeyIdIn(input));
  }

  private @Nullable Supplier<CompletableFuture<TokenCheck>> tokenCheck(
      Admission admission, Exchange exchange, @Nullable String token) {
    Map<String, Map<String, Object>> verified = exchange.origin().verifiedClaims();
    if (token == null && verified.isEmpty()) {
      return null;
    }
    List<Provider> providers = admission.providers();
    for (Provider provider : providers) {
      Map<String, Object> claims =
          provider.method() instanceof Provider.Gateway envoy
              ? verified.get(envoy.payload())
              : null;
      if (claims != null) {
        return () -> completedFuture(tokens.vouchedFor(provider, claims));
      }
    }
    return token == null || providers.isEmpty() ? null : () -> tokens.verify(token, providers);
  }

  private static Proof byToken(Policy policy, TokenCheck check) {
    if (check instanceof TokenCheck.Valid valid) {
      boolean forUs =
          !Collections.disjoint(valid.audiences(), valid.provider().audiences())
              || policy
                  .get(Admission.RESOURCE)
                  .filter(resource -> resource.isAmong(valid.audiences()))
                  .isPresent();
      return forUs
          ? new Proof.Good(valid.identity())
          : invalid(policy, "the token is meant for another audience");
    }
    return check instanceof TokenCheck.Invalid refused
        ? invalid(policy, refused.why())
        : new Proof.Bad(Refusals.unavailable());
  }

  private static Proof byKey(Admission admission, String header) {
    if (!admission.accepts(Admission.API_KEY)) {
      return invalid(admission.policy(), "this route takes no API keys");
    }
    String bearer = bearerIn(header);
    Agent agent = admission.directory().withApiKey(bearer == null ? header.strip() : bearer);
    return agent == null
        ? invalid(admission.policy(), "the API key is unknown")
        : new Proof.Good(Identity.named(agent.name(), Identity.Source.API_KEY));
  }

  private static @Nullable String bearerIn(String header) {
    return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : null;
  }

  private static Proof invalid(Policy policy, String why) {
    return new Proof.Bad(Refusals.invalid(policy, why));
  }
}
