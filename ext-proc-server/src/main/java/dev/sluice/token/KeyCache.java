package dev.sluice.token;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A provider's keys, kept up to date by the traffic that uses them. Thread-safe. */
final class KeyCache {
  /** The least time between two fetches, whatever key ids callers make up. */
  static final Duration COOLDOWN = Duration.ofSeconds(5);

  private static final Logger LOG = LoggerFactory.getLogger(KeyCache.class);

  private record Fetched(PublicKeys keys, Instant at) {}

  private final String provider;
  private final Provider.Jwks settings;
  private final Supplier<CompletableFuture<String>> source;
  private final InstantSource clock;
  private volatile @Nullable Fetched fetched;
  private CompletableFuture<Boolean> lastFetch = completedFuture(true);
  private Instant lastStart = Instant.MIN;

  KeyCache(String provider, Provider.Jwks settings, Executor workers, InstantSource clock) {
    this.provider = provider;
    this.settings = settings;
    this.clock = clock;
    Provider.Endpoint endpoint = settings.endpoint();
    if (endpoint == null) {
      source = () -> read(requireNonNull(settings.file()), workers);
    } else {
      ProviderClient client = new ProviderClient(endpoint);
      source = () -> client.send(client.request());
    }
  }

  /** The same object until the keys change. Null if there are none, or they are too old. */
  @SuppressWarnings("FutureReturnValueIgnored") // The keys at hand serve meanwhile.
  @Nullable PublicKeys current() {
    Fetched known = fetched;
    Instant now = clock.instant();
    if (known == null || !now.isBefore(known.at.plus(settings.refresh()))) {
      fetch();
    }
    return known != null && now.isBefore(known.at.plus(settings.maxAge())) ? known.keys : null;
  }

  /** Fetches, unless that is under way or was just done. Tells whether the latest fetch worked. */
  synchronized CompletableFuture<Boolean> fetch() {
    Instant now = clock.instant();
    if (lastFetch.isDone() && Duration.between(lastStart, now).abs().compareTo(COOLDOWN) >= 0) {
      boolean worked = lastFetch.join();
      lastStart = now;
      lastFetch =
          source
              .get()
              .thenAccept(this::adopt)
              .handle(
                  (done, failure) -> {
                    if (failure != null && worked) {
                      LOG.warn(
                          "Cannot get the keys of the identity provider {}: {}",
                          provider,
                          ProviderClient.describe(failure));
                    } else if (failure == null && !worked) {
                      LOG.info("Got the keys of the identity provider {} again", provider);
                    }
                    return failure == null;
                  });
    }
    return lastFetch;
  }

  private void adopt(String json) {
    try {
      PublicKeys keys = PublicKeys.parse(json);
      Fetched known = fetched;
      fetched =
          new Fetched(
              known != null && known.keys.equals(keys) ? known.keys : keys, clock.instant());
    } catch (ParseException e) {
      throw new ProviderClient.BadAnswerException("it is not a JWKS document");
    }
  }

  private static CompletableFuture<String> read(Path file, Executor workers) {
    try {
      return CompletableFuture.supplyAsync(
          () -> {
            try {
              return Files.readString(file);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          },
          workers);
    } catch (RejectedExecutionException e) {
      return CompletableFuture.failedFuture(e);
    }
  }
}
