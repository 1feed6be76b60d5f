package dev.sluice.redis;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps calls away from a Redis that fails. It starts open. Failed calls or the {@link Monitor}
 * open it, and only the monitor closes it, so no call waits to find out whether Redis is back.
 */
final class Breaker {
  private static final Logger LOG = LoggerFactory.getLogger(RedisState.class);
  private static final CircuitBreakerConfig CONFIG =
      CircuitBreakerConfig.custom()
          .slidingWindowSize(20)
          .minimumNumberOfCalls(10)
          .failureRateThreshold(50)
          .waitDurationInOpenState(Duration.ofDays(365))
          .build();

  private final CircuitBreaker circuit = CircuitBreaker.of("redis", CONFIG);
  private final LongAdder failures = new LongAdder();
  private final Access access;
  private final RedisSettings settings;
  private volatile Throwable lastFailure = new TimeoutException();
  private boolean outageLogged;
  private boolean retired;

  Breaker(Access access, RedisSettings settings) {
    this.access = access;
    this.settings = settings;
    circuit.transitionToOpenState();
    circuit.getEventPublisher().onStateTransition(event -> logOutageOnce());
  }

  /** The command's result; or the fallback's, if Redis is down, fails or takes too long. */
  <T> CompletableFuture<T> call(
      Supplier<CompletableFuture<T>> command, Supplier<CompletableFuture<T>> fallback) {
    if (!isClosed()) {
      failures.increment();
      return fallback.get();
    }
    long start = System.nanoTime();
    return started(command)
        .orTimeout(settings.timeout().toNanos(), TimeUnit.NANOSECONDS)
        .whenComplete((result, failure) -> count(System.nanoTime() - start, failure))
        .exceptionallyCompose(failure -> fallback.get());
  }

  boolean isClosed() {
    return circuit.getState() == CircuitBreaker.State.CLOSED;
  }

  long failures() {
    return failures.sum();
  }

  synchronized void open(Throwable cause) {
    lastFailure = cause;
    circuit.transitionToOpenState();
    logOutageOnce();
  }

  synchronized void close() {
    if (!isClosed() && !retired) {
      LOG.info("Redis at {} is up", access.url());
      outageLogged = false;
      circuit.transitionToClosedState();
    }
  }

  /** Calls that failed on a connection say nothing of the one that has replaced it. */
  synchronized void forgetFailures() {
    if (isClosed()) {
      circuit.reset();
    }
  }

  /** Opens for good, without reporting an outage. */
  synchronized void retire() {
    retired = true;
    circuit.transitionToOpenState();
  }

  private static <T> CompletableFuture<T> started(Supplier<CompletableFuture<T>> command) {
    try {
      return command.get();
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private void count(long nanos, @Nullable Throwable failure) {
    if (failure == null) {
      circuit.onSuccess(nanos, TimeUnit.NANOSECONDS);
    } else {
      failures.increment();
      lastFailure = failure;
      circuit.onError(nanos, TimeUnit.NANOSECONDS, failure);
    }
  }

  private synchronized void logOutageOnce() {
    if (!isClosed() && !outageLogged && !retired) {
      outageLogged = true;
      LOG.warn(
          "Redis at {} is down ({}); on_failure: {} applies until it is back",
          access.url(),
          access.describe(lastFailure),
          settings.onFailure().name().toLowerCase(Locale.ROOT));
    }
  }
}
