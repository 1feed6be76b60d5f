package dev.sluice.redis;

import dev.sluice.limit.RateLimitStore;
import dev.sluice.state.Claims;
import dev.sluice.state.RecentStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.StateException;
import io.lettuce.core.resource.ClientResources;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The state that replicas share, and the connection to the Redis that holds it. Thread-safe.
 *
 * <p>Futures complete on Lettuce's threads or on a timer's, so what follows them must not block.
 */
public final class RedisState implements AutoCloseable {
  private static final Duration FIRST_CONNECTION_WAIT = Duration.ofSeconds(5);
  private static final int PATIENCE = 4;

  private final RedisLimits limits;
  private final Breaker breaker;
  private final ClientResources resources;
  private final Monitor monitor;
  private final RedisSettings settings;
  private final AtomicBoolean closed = new AtomicBoolean();

  private RedisState(RedisSettings settings, RateLimitStore local) {
    if (settings.timeout().isNegative() || settings.timeout().isZero()) {
      throw new IllegalArgumentException("the Redis timeout must be above zero");
    }
    this.settings = settings;
    Access access = new Access(settings);
    RedisBuckets buckets = new RedisBuckets(settings.keyPrefix(), "");
    breaker = new Breaker(access, settings);
    resources = ClientResources.builder().ioThreadPoolSize(2).computationThreadPoolSize(2).build();
    Topology topology = topology(access, settings.cluster(), resources);
    monitor =
        new Monitor(topology, breaker, buckets::probe, settings.timeout(), access.connectTimeout());
    limits = new RedisLimits(buckets, monitor::link, breaker, settings.onFailure(), local);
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
    return limits;
  }

  /**
   * While Redis is down they fail under {@link OnFailure#DENY}, and are this process's otherwise.
   */
  public Claims claims() {
    return new RememberedClaims(
        new RedisClaims(settings.keyPrefix(), this::run), breaker, settings.onFailure());
  }

  public RowStore rows() {
    return new RedisRows(settings.keyPrefix(), this::runPatiently);
  }

  public RecentStore recent() {
    return new RedisRecent(settings.keyPrefix(), this::runPatiently);
  }

  /** Calls that are few and large get more time, and their failures open no breaker. */
  private CompletableFuture<List<String>> runPatiently(
      Script script, String[] keys, String... arguments) {
    return isUp()
        ? run(script, keys, arguments)
            .orTimeout(PATIENCE * settings.timeout().toNanos(), TimeUnit.NANOSECONDS)
            .exceptionallyCompose(failure -> down())
        : down();
  }

  private CompletableFuture<List<String>> run(Script script, String[] keys, String... arguments) {
    return script.run(monitor.link().commands(), keys, arguments);
  }

  static <T> CompletableFuture<T> down() {
    return CompletableFuture.failedFuture(new StateException("Redis does not answer, or refuses"));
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
      limits.close();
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
