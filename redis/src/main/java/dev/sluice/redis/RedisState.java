package dev.sluice.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.limit.Admission;
import dev.sluice.limit.RateLimitStore;
import io.lettuce.core.resource.ClientResources;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The state that replicas share, and the connection to the Redis that holds it. Thread-safe.
 *
 * <p>Futures complete on Lettuce's threads or on a timer's, so what follows them must not block.
 */
public final class RedisState implements AutoCloseable {
  private static final Duration FIRST_CONNECTION_WAIT = Duration.ofSeconds(5);

  private final RedisBuckets buckets;
  private final RateLimitStore fallback;
  private final Breaker breaker;
  private final ClientResources resources;
  private final Monitor monitor;
  private final AtomicBoolean closed = new AtomicBoolean();

  private RedisState(RedisSettings settings, RateLimitStore local) {
    if (settings.timeout().isNegative() || settings.timeout().isZero()) {
      throw new IllegalArgumentException("the Redis timeout must be above zero");
    }
    Access access = new Access(settings);
    buckets = new RedisBuckets(settings.keyPrefix(), new Script(Script.read("take.lua")));
    fallback =
        switch (settings.onFailure()) {
          case LOCAL -> local;
          case ALLOW -> (shard, charges) -> completedFuture(Admission.ADMITTED);
          case DENY -> (shard, charges) -> completedFuture(new Admission.Unavailable());
        };
    breaker = new Breaker(access, settings);
    resources = ClientResources.builder().ioThreadPoolSize(2).computationThreadPoolSize(2).build();
    Topology topology = topology(access, settings.cluster(), resources);
    monitor =
        new Monitor(topology, breaker, buckets::probe, settings.timeout(), access.connectTimeout());
  }

  /**
   * Waits up to five seconds for the first connection. A Redis that is down, or refuses us, is no
   * error: it is tried again in the background, and {@code onFailure} applies meanwhile.
   *
   * @param local counts while Redis is down, under {@link OnFailure#LOCAL}
   * @throws IllegalArgumentException if the settings could never work
   */
  public static RedisState connect(RedisSettings settings, RateLimitStore local) {
    RedisState state = new RedisState(settings, local);
    state.monitor.start(FIRST_CONNECTION_WAIT);
    return state;
  }

  /**
   * Checks a URL without connecting.
   *
   * @throws IllegalArgumentException with what was expected; it quotes nothing of the URL
   */
  public static void validateUrl(String url, boolean cluster) {
    RedisUrl.parse(url, cluster);
  }

  public RateLimitStore rateLimits() {
    return (shard, charges) ->
        breaker.call(
            () -> buckets.take(monitor.link().commands(), shard, charges),
            () -> fallback.take(shard, charges));
  }

  /** Whether calls go to Redis now. */
  public boolean isUp() {
    return breaker.isClosed();
  }

  /** How many calls {@code onFailure} has answered, because Redis failed them or was down. */
  public long failures() {
    return breaker.failures();
  }

  /** Later calls are answered by {@code onFailure}. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      breaker.retire();
      monitor.close();
      resources.shutdown(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
  }

  private static Topology topology(Access access, boolean cluster, ClientResources resources) {
    String master = access.url().master();
    if (master != null) {
      return new SentinelTopology(access, master, resources);
    }
    return cluster
        ? new ClusterTopology(access, resources)
        : new StandaloneTopology(access, resources);
  }
}
