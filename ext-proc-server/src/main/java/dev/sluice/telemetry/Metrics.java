package dev.sluice.telemetry;

import dev.sluice.engine.Decision;
import dev.sluice.http.Direction;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.redis.RedisState;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Every metric that Sluice exports. */
public final class Metrics {
  private static final Duration[] LATENCY_BUCKETS =
      IntStream.of(
              50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 50_000, 100_000, 250_000,
              1_000_000)
          .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final DecisionCounters decisions = new DecisionCounters(registry);
  private final AtomicInteger openStreams = new AtomicInteger();
  private final AtomicInteger lastReloadSucceeded = new AtomicInteger(1);
  private final Timer requestLatency = processing("request");
  private final Timer responseLatency = processing("response");
  private final Counter refusedStreams =
      counter(
          "sluice.refused.streams",
          "Exchanges refused for an Envoy setting, or a wrong inspection token or frame");
  private final Counter failedStreams =
      counter("sluice.failed.streams", "Exchanges ended by an error in Sluice");
  private final Counter droppedLines =
      counter("sluice.log.dropped.lines", "Decision log lines that could not be written");
  private final Counter goodReloads =
      counter("sluice.config.reloads", "Configuration reloads", "result", "success");
  private final Counter badReloads =
      counter("sluice.config.reloads", "Configuration reloads", "result", "failure");

  public Metrics() {
    gauge("sluice.open.streams", "Exchanges in progress, SSE streams among them", openStreams::get);
    gauge(
        "sluice.config.last.reload.successful",
        "0 while a bad file keeps the old policy in force",
        lastReloadSucceeded::get);
  }

  public Consumer<Decision> decisions() {
    return decisions;
  }

  /** For the parts that have metrics of their own. */
  public MeterRegistry registry() {
    return registry;
  }

  public void streamOpened() {
    openStreams.incrementAndGet();
  }

  public void streamClosed() {
    openStreams.decrementAndGet();
  }

  public void streamRefused() {
    refusedStreams.increment();
  }

  public void streamFailed() {
    failedStreams.increment();
  }

  public void processed(Direction direction, long nanos) {
    (direction == Direction.REQUEST ? requestLatency : responseLatency)
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  public void logLineDropped() {
    droppedLines.increment();
  }

  public void reloaded(boolean succeeded) {
    (succeeded ? goodReloads : badReloads).increment();
    lastReloadSucceeded.set(succeeded ? 1 : 0);
  }

  /** Exports the health of Redis, and returns its rate limits with each call timed. */
  public RateLimitStore watch(RedisState redis) {
    gauge("sluice.redis.up", "1 while Redis answers", () -> redis.isUp() ? 1 : 0);
    FunctionCounter.builder("sluice.redis.failures", redis, RedisState::failures)
        .description("Calls that Redis did not answer")
        .register(registry);
    Timer latency = histogram("sluice.redis.call", "Time of a rate limit check");
    RateLimitStore store = redis.rateLimits();
    return new RateLimitStore() {
      @Override
      public CompletableFuture<Admission> take(String shard, List<Charge> charges) {
        long start = System.nanoTime();
        return store
            .take(shard, charges)
            .whenComplete(
                (answer, error) -> latency.record(System.nanoTime() - start, TimeUnit.NANOSECONDS));
      }

      @Override
      public CompletableFuture<?> release(String shard, List<Charge> leases) {
        return store.release(shard, leases);
      }
    };
  }

  /** All metrics in Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  private Timer processing(String direction) {
    return histogram(
        "sluice.processing",
        "Time from a body chunk's arrival to Sluice's answer",
        "direction",
        direction);
  }

  private Timer histogram(String name, String description, String... tags) {
    return Timer.builder(name)
        .description(description)
        .tags(tags)
        .serviceLevelObjectives(LATENCY_BUCKETS)
        .register(registry);
  }

  private Counter counter(String name, String description, String... tags) {
    return Counter.builder(name).description(description).tags(tags).register(registry);
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }
}
