package dev.sluice.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.nimbusds.jose.util.JSONObjectUtils;
import dev.sluice.filter.Identity;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a provider about a token (RFC 7662). */
final class Introspector implements Verifier {
  private static final Logger LOG = LoggerFactory.getLogger(Introspector.class);
  private static final int MOST_AT_ONCE = 128;
  private static final Duration REFUSAL_KEPT = Duration.ofSeconds(5);

  private final Provider provider;
  private final Provider.Introspection settings;
  private final ProviderClient client;
  private final InstantSource clock;
  private final Semaphore places = new Semaphore(MOST_AT_ONCE);
  private final AtomicBoolean failing = new AtomicBoolean();

  Introspector(Provider provider, Provider.Introspection settings, InstantSource clock) {
    this.provider = provider;
    this.settings = settings;
    this.client = new ProviderClient(settings.endpoint());
    this.clock = clock;
  }

  @Override
  public CompletableFuture<Result> verify(String token) {
    String login = encoded(settings.clientId()) + ":" + encoded(settings.secret());
    HttpRequest.Builder request =
        client
            .request()
            .header(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "token=" + encoded(token) + "&token_type_hint=access_token"));
    if (!places.tryAcquire()) {
      return completedFuture(Result.UNAVAILABLE);
    }
    return client
        .send(request)
        .thenApply(answer -> keep(judge(answer, token)))
        .whenComplete(
            (result, failure) -> {
              places.release();
              if (!failing.getAndSet(failure != null) && failure != null) {
                LOG.warn(
                    "Cannot introspect tokens at the identity provider {}: {}",
                    provider.name(),
                    ProviderClient.describe(failure));
              }
            });
  }

  private TokenCheck judge(String answer, String token) {
    Map<String, Object> claims;
    try {
      claims = new HashMap<>(JSONObjectUtils.parse(answer));
    } catch (ParseException | RuntimeException e) {
      throw new ProviderClient.BadAnswerException("the answer is not a JSON object");
    }
    if (!(claims.get("active") instanceof Boolean active)) {
      throw new ProviderClient.BadAnswerException("the answer does not say active: true or false");
    }
    if (!active) {
      return new TokenCheck.Invalid("the token is not active");
    }
    // Some providers repeat the token, as its jti for one.
    claims.values().removeIf(value -> String.valueOf(value).contains(token));
    return ClaimSet.judge(provider, claims, Identity.Source.INTROSPECTION, clock.instant());
  }

  private Result keep(TokenCheck check) {
    Instant now = clock.instant();
    Instant until =
        Collections.min(
            List.of(
                now.plus(settings.cache()),
                check instanceof TokenCheck.Valid valid ? valid.until() : now.plus(REFUSAL_KEPT)));
    return new Result(check, () -> clock.instant().isBefore(until));
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
