package dev.sluice.token;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.nimbusds.jose.JWSObject;
import dev.sluice.filter.Identity;
import java.text.ParseException;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Verifies a JWT against its provider's keys. */
final class JwtVerifier implements Verifier {
  private static final TokenCheck UNVERIFIED =
      new TokenCheck.Invalid("the token's signature does not verify");

  private final Provider provider;
  private final Provider.Jwks settings;
  private final KeyCache cache;
  private final Executor workers;
  private final InstantSource clock;

  JwtVerifier(Provider provider, Provider.Jwks settings, Executor workers, InstantSource clock) {
    this.provider = provider;
    this.settings = settings;
    this.cache = new KeyCache(provider.name(), settings, workers, clock);
    this.workers = workers;
    this.clock = clock;
  }

  /** Null unless the token is signed, by its form. */
  static @Nullable JWSObject parse(String token) {
    try {
      return JWSObject.parse(token);
    } catch (ParseException | RuntimeException e) {
      return null;
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The first token waits for it.
  public void prepare() {
    cache.fetch();
  }

  @Override
  public CompletableFuture<Result> verify(String token) {
    JWSObject signed = parse(token);
    if (signed == null
        || !settings.algorithms().contains(signed.getHeader().getAlgorithm().getName())) {
      return completedFuture(invalid("the token is not signed with an accepted algorithm"));
    }
    PublicKeys known = cache.current();
    boolean atHand = known != null && !known.namedBy(signed.getHeader()).isEmpty();
    return (atHand ? completedFuture(true) : cache.fetch())
        .thenApplyAsync(upToDate -> judge(signed, upToDate), workers)
        .thenCompose(
            result ->
                atHand && result.check().equals(UNVERIFIED)
                    ? tryNewerKeys(signed, known)
                    : completedFuture(result));
  }

  /** A provider may replace a key that has no id, or give the new key the old one's id. */
  private CompletableFuture<Result> tryNewerKeys(JWSObject signed, @Nullable PublicKeys tried) {
    return cache
        .fetch()
        .thenApplyAsync(
            upToDate ->
                Objects.equals(cache.current(), tried)
                    ? Result.once(UNVERIFIED)
                    : judge(signed, upToDate),
            workers);
  }

  @SuppressWarnings("ReferenceEquality") // The cache keeps one object while the keys stay.
  private Result judge(JWSObject signed, boolean upToDate) {
    PublicKeys keys = cache.current();
    if (keys == null || keys.namedBy(signed.getHeader()).isEmpty()) {
      return keys != null && upToDate ? invalid("the token's key is unknown") : Result.UNAVAILABLE;
    }
    Map<String, Object> claims = signed.getPayload().toJSONObject();
    if (claims == null || !keys.verify(signed)) {
      return Result.once(UNVERIFIED);
    }
    TokenCheck check = ClaimSet.judge(provider, claims, Identity.Source.JWT, clock.instant());
    return check instanceof TokenCheck.Valid valid
        ? new Result(
            valid, () -> clock.instant().isBefore(valid.until()) && cache.current() == keys)
        : Result.once(check);
  }

  private static Result invalid(String why) {
    return Result.once(new TokenCheck.Invalid(why));
  }
}
