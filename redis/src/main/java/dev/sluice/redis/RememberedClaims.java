package dev.sluice.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.state.Claims;
import dev.sluice.state.InMemoryClaims;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Claims in Redis, of which this process also remembers its own. So neither the start of an outage
 * nor its end frees a session, or a used signature, that this replica has seen.
 */
final class RememberedClaims implements Claims {
  private final Claims shared;
  private final Claims local = new InMemoryClaims();
  private final Breaker breaker;
  private final OnFailure onFailure;

  RememberedClaims(Claims shared, Breaker breaker, OnFailure onFailure) {
    this.shared = shared;
    this.breaker = breaker;
    this.onFailure = onFailure;
  }

  @Override
  public CompletableFuture<String> claim(String name, String holder, Duration time) {
    return either(
        () ->
            shared
                .claim(name, holder, time)
                .thenCompose(
                    before ->
                        before.isEmpty() ? recall(name, holder, time) : completedFuture(before)),
        () -> local.claim(name, holder, time));
  }

  /** Redis has just given the name away. If it has a holder here, that one gets it back. */
  private CompletableFuture<String> recall(String name, String holder, Duration time) {
    return local
        .claim(name, holder, time)
        .exceptionally(full -> "")
        .thenCompose(
            known ->
                known.isEmpty() || known.equals(holder)
                    ? completedFuture(known)
                    : shared.assign(name, known, time).thenApply(taker -> known));
  }

  @Override
  public CompletableFuture<String> assign(String name, String holder, Duration time) {
    CompletableFuture<String> here = local.assign(name, holder, time);
    return either(() -> shared.assign(name, holder, time), () -> here);
  }

  private CompletableFuture<String> either(
      Supplier<CompletableFuture<String>> inRedis, Supplier<CompletableFuture<String>> here) {
    return breaker.call(inRedis, onFailure == OnFailure.DENY ? RedisState::down : here);
  }
}
