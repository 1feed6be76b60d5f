package dev.sluice.state;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Ticker;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * The claims of one process. When it is full it refuses new names. What was claimed is never
 * forgotten early, since a signature could then be replayed. Of what was assigned only the most
 * used is kept, so that sessions which nobody closes cannot fill it.
 */
public final class InMemoryClaims implements Claims {
  private static final int MOST_NAMES = 1_000_000;
  private static final int MOST_ASSIGNED = 200_000;

  private record Claim(String holder, long until, boolean assigned) {}

  private final Ticker clock;
  private final int mostNames;
  private final Cache<String, Claim> claims;

  public InMemoryClaims() {
    this(Ticker.systemTicker(), MOST_NAMES, MOST_ASSIGNED);
  }

  InMemoryClaims(Ticker clock, int mostNames, int mostAssigned) {
    this.mostNames = mostNames;
    this.clock = clock;
    claims =
        Caffeine.newBuilder()
            .ticker(clock)
            .maximumWeight(mostAssigned)
            .weigher((String name, Claim claim) -> claim.assigned ? 1 : 0)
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
    if (before == null && isFull()) {
      return CompletableFuture.failedFuture(new StateException("too many names are claimed"));
    }
    if (before == null || byForce || before.holder.equals(holder)) {
      claims.put(name, new Claim(holder, clock.read() + time.toNanos(), byForce));
    }
    return completedFuture(before == null ? "" : before.holder);
  }

  private boolean isFull() {
    if (claims.estimatedSize() >= mostNames) {
      // Expired names are counted until they are swept, and a refused write sweeps none.
      claims.cleanUp();
    }
    return claims.estimatedSize() >= mostNames;
  }
}
