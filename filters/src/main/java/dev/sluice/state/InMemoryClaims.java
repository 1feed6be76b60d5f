package dev.sluice.state;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Ticker;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** The claims of one process. When it is full it refuses new names, and forgets none early. */
public final class InMemoryClaims implements Claims {
  private static final int MOST_NAMES = 1_000_000;

  private record Claim(String holder, long until) {}

  private final Ticker clock;
  private final Cache<String, Claim> claims;

  public InMemoryClaims() {
    this(Ticker.systemTicker());
  }

  InMemoryClaims(Ticker clock) {
    this.clock = clock;
    claims =
        Caffeine.newBuilder()
            .ticker(clock)
            .expireAfter(
                Expiry.writing(
                    (String name, Claim claim) ->
                        Duration.ofNanos(Math.max(0, claim.until - clock.read()))))
            .build();
  }

  @Override
  public CompletableFuture<String> claim(String name, String holder, Duration time) {
    return write(name, holder, time, false);
  }

  @Override
  public CompletableFuture<String> assign(String name, String holder, Duration time) {
    return write(name, holder, time, true);
  }

  private synchronized CompletableFuture<String> write(
      String name, String holder, Duration time, boolean byForce) {
    Claim before = claims.getIfPresent(name);
    if (before == null && claims.estimatedSize() >= MOST_NAMES) {
      return CompletableFuture.failedFuture(new StateException("too many names are claimed"));
    }
    if (before == null || byForce || before.holder.equals(holder)) {
      claims.put(name, new Claim(holder, clock.read() + time.toNanos()));
    }
    return completedFuture(before == null ? "" : before.holder);
  }
}
