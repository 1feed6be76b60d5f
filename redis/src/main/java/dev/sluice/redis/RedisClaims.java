package dev.sluice.redis;

import dev.sluice.state.Claims;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Each claim is a key that holds its holder, and expires. */
final class RedisClaims implements Claims {
  private static final String NAMESPACE = ":claim:v1:";
  private static final Script SCRIPT = new Script(Script.read("claim.lua"));

  private final String prefix;
  private final Caller redis;

  RedisClaims(String keyPrefix, Caller redis) {
    this.prefix = keyPrefix + NAMESPACE;
    this.redis = redis;
  }

  @Override
  public CompletableFuture<String> claim(String name, String holder, Duration time) {
    return write(name, holder, time, "claim");
  }

  @Override
  public CompletableFuture<String> assign(String name, String holder, Duration time) {
    return write(name, holder, time, "assign");
  }

  private CompletableFuture<String> write(String name, String holder, Duration time, String how) {
    return redis
        .run(
            SCRIPT,
            new String[] {prefix + name},
            holder,
            Long.toString(Math.max(1, time.toMillis())),
            how)
        .thenApply(reply -> reply.get(0));
  }
}
