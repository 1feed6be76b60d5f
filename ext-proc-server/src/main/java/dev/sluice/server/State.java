package dev.sluice.server;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.Config;
import dev.sluice.embedded.SqliteRows;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.records.Kept;
import dev.sluice.records.Records;
import dev.sluice.redis.OnFailure;
import dev.sluice.redis.RedisSettings;
import dev.sluice.redis.RedisState;
import dev.sluice.state.Claims;
import dev.sluice.state.InMemoryClaims;
import dev.sluice.state.RecentStore;
import dev.sluice.state.Tables;
import dev.sluice.telemetry.Metrics;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state of one Sluice, in Redis or embedded, kept up to date. */
final class State implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(State.class);
  private static final int TICKS_BETWEEN_RETRIES = 20;

  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-tables"));
  private final RateLimitStore limits;
  private final Claims claims;
  private final Tables tables;
  private final @Nullable RecentStore recent;
  private final Runnable closer;
  private final @Nullable RedisSettings redis;
  private final List<Records<?>> records = new CopyOnWriteArrayList<>();
  private boolean wasReadable = true;
  private long ticks;

  /**
   * Reads the tables once, and then follows them.
   *
   * @throws IOException if the embedded state is there but cannot be read
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  State(Config config, Metrics metrics) throws IOException {
    redis = config.redis();
    RateLimitStore local = new InMemoryRateLimitStore();
    if (redis == null) {
      SqliteRows rows = new SqliteRows(config.dataDir());
      limits = local;
      claims = new InMemoryClaims();
      tables = new Tables(rows);
      recent = null;
      closer = rows::close;
    } else {
      RedisState shared = RedisState.connect(redis, local);
      limits = metrics.watch(shared);
      claims = shared.claims();
      tables = new Tables(shared.rows());
      recent = shared.recent();
      closer = shared::close;
    }
    String problem = refresh();
    // To start without the file would forget which agents are disabled.
    if (problem != null && redis == null) {
      close();
      throw new IOException(problem);
    }
    long period = Tables.POLL.toMillis();
    poller.scheduleWithFixedDelay(this::poll, period, period, TimeUnit.MILLISECONDS);
  }

  private @Nullable String refresh() {
    try {
      tables.refresh().join();
      return null;
    } catch (RuntimeException e) {
      return String.valueOf(
          (e instanceof CompletionException ? requireNonNullElse(e.getCause(), e) : e)
              .getMessage());
    }
  }

  private void poll() {
    String problem = refresh();
    if (problem != null && wasReadable && !poller.isShutdown()) {
      LOG.warn("The shared state stays as last known: {}", problem);
    }
    wasReadable = problem == null;
  }

  RateLimitStore limits() {
    return limits;
  }

  Claims claims() {
    return claims;
  }

  Tables tables() {
    return tables;
  }

  /** Null without Redis. */
  @Nullable RecentStore recent() {
    return recent;
  }

  /** Call it once for each name. */
  <V extends Kept> Records<V> records(String name, Class<V> type) {
    Records<V> opened = new Records<>(tables, name, type, InstantSource.system(), spread());
    records.add(opened);
    return opened;
  }

  /** The time in which a write reaches every healthy replica. */
  Duration spread() {
    return isShared() ? Tables.SPREAD : Duration.ZERO;
  }

  void tick() {
    if (++ticks % TICKS_BETWEEN_RETRIES == 0) {
      records.forEach(Records::retry);
    }
  }

  /** Whether claims outlive this process, and other replicas see them. */
  boolean isShared() {
    return redis != null;
  }

  /** Whether the operator would rather refuse traffic than judge it without Redis. */
  boolean deniesWithoutRedis() {
    return redis != null && redis.onFailure() == OnFailure.DENY;
  }

  /** Whether the tables have never been read, and may not be taken for empty. */
  boolean isBlind() {
    return deniesWithoutRedis() && !tables.areKnown();
  }

  @Override
  public void close() {
    poller.shutdownNow();
    closer.run();
  }
}
