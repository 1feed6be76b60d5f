package dev.sluice.token;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.CharMatcher;
import com.nimbusds.jose.JOSEObject;
import dev.sluice.filter.Identity;
import dev.sluice.state.Names;
import dev.sluice.thread.Daemons;
import java.text.ParseException;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Finds the provider of a token, has it verified once, and remembers that by hash. Thread-safe. */
public final class Tokens implements AutoCloseable {
  private static final int LONGEST = 16 << 10;
  private static final int CACHED_CHARACTERS = 16 << 20;
  private static final int SMALLEST_WEIGHT = 512;
  private static final int MOST_WAITING = 2048;
  private static final CharMatcher VISIBLE = CharMatcher.inRange('!', '~');

  /** One route's providers may not speak for another's, so they are part of the key. */
  private record Key(String tokenHash, List<String> providers) {}

  private record Known(Provider provider, Verifier.Result result, int weight) {}

  private final InstantSource clock;
  private final Map<Provider, Verifier> verifiers = new ConcurrentHashMap<>();
  private final Map<Key, CompletableFuture<TokenCheck>> underWay = new ConcurrentHashMap<>();
  private final Cache<Key, Known> known =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((Key key, Known value) -> value.weight)
          .build();
  private final ExecutorService workers;

  public Tokens(InstantSource clock) {
    this.clock = clock;
    int threads = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    workers =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            Daemons.named("sluice-tokens-%d"));
  }

  /** Gets ready for these providers. Those that have not changed keep their keys and tokens. */
  public void prepare(Collection<Provider> providers) {
    verifiers.keySet().retainAll(providers);
    providers.stream()
        .filter(provider -> !(provider.method() instanceof Provider.Gateway))
        .forEach(provider -> verifierOf(provider).prepare());
  }

  /** Judges the claims that Envoy has verified for a provider. */
  public TokenCheck vouchedFor(Provider provider, Map<String, Object> claims) {
    return ClaimSet.judge(provider, claims, Identity.Source.GATEWAY_JWT, clock.instant());
  }

  /** The future never fails. */
  public CompletableFuture<TokenCheck> verify(String token, List<Provider> accepted) {
    Key key = new Key(Names.hashOf(token), accepted.stream().map(Provider::name).toList());
    TokenCheck remembered = remembered(key, accepted);
    if (remembered != null) {
      return completedFuture(remembered);
    }
    if (token.isEmpty() || token.length() > LONGEST || !VISIBLE.matchesAllOf(token)) {
      return completedFuture(new TokenCheck.Invalid("the token is malformed"));
    }
    Provider provider = providerOf(token, accepted);
    if (provider == null) {
      return completedFuture(new TokenCheck.Invalid("the token is not from an accepted issuer"));
    }
    Verifier verifier = verifierOf(provider);
    CompletableFuture<TokenCheck> mine = new CompletableFuture<>();
    CompletableFuture<TokenCheck> earlier = underWay.putIfAbsent(key, mine);
    if (earlier != null) {
      return earlier;
    }
    return completedFuture(token)
        .thenCompose(verifier::verify)
        .exceptionally(failure -> Verifier.Result.UNAVAILABLE)
        .thenApply(
            result -> {
              if (result.holds().getAsBoolean()) {
                known.put(key, new Known(provider, result, SMALLEST_WEIGHT + token.length()));
              }
              underWay.remove(key);
              mine.complete(result.check());
              return result.check();
            });
  }

  private @Nullable TokenCheck remembered(Key key, List<Provider> accepted) {
    Known found = known.getIfPresent(key);
    return found != null && accepted.contains(found.provider) && found.result.holds().getAsBoolean()
        ? found.result.check()
        : null;
  }

  /** A token is shown only to the provider that it names; one that names none, to the only one. */
  private static @Nullable Provider providerOf(String token, List<Provider> accepted) {
    Map<String, Object> claims = unverifiedClaimsIn(token);
    Object issuer = claims.get("iss");
    List<Provider> candidates =
        accepted.stream()
            .filter(
                provider ->
                    issuer == null
                        ? provider.method() instanceof Provider.Introspection
                        : provider.issuer().equals(issuer)
                            && !(provider.method() instanceof Provider.Gateway))
            .toList();
    if (candidates.isEmpty() || (issuer == null && candidates.size() > 1)) {
      return null;
    }
    // Several may share an issuer, each for audiences of its own.
    return candidates.stream()
        .filter(
            provider -> ClaimSet.texts(claims.get("aud")).anyMatch(provider.audiences()::contains))
        .findFirst()
        .orElse(candidates.get(0));
  }

  private static Map<String, Object> unverifiedClaimsIn(String token) {
    try {
      return requireNonNullElse(JOSEObject.parse(token).getPayload().toJSONObject(), Map.of());
    } catch (ParseException | RuntimeException opaque) {
      return Map.of();
    }
  }

  private Verifier verifierOf(Provider wanted) {
    return verifiers.computeIfAbsent(
        wanted,
        provider ->
            provider.method() instanceof Provider.Jwks keys
                ? new JwtVerifier(provider, keys, workers, clock)
                : new Introspector(provider, (Provider.Introspection) provider.method(), clock));
  }

  @Override
  public void close() {
    workers.shutdown();
  }
}
