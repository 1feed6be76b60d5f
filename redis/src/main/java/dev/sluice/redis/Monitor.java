package dev.sluice.redis;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a working link to Redis, and tells the breaker how Redis is, with or without traffic. All
 * connecting and probing happens on its one thread.
 */
final class Monitor implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofMillis(500);
  private static final int CHECKS_TO_CHANGE_STATE = 2;

  private final Topology topology;
  private final Breaker breaker;
  private final Function<Link, CompletableFuture<Void>> probe;
  private final Duration timeout;
  private final Duration connectTimeout;
  private final CountDownLatch firstCheck = new CountDownLatch(1);
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("sluice-redis", true));

  private volatile @Nullable Link link;
  private long passesInARow;
  private long failuresInARow;

  Monitor(
      Topology topology,
      Breaker breaker,
      Function<Link, CompletableFuture<Void>> probe,
      Duration timeout,
      Duration connectTimeout) {
    this.topology = topology;
    this.breaker = breaker;
    this.probe = probe;
    this.timeout = timeout;
    this.connectTimeout = connectTimeout;
  }

  /** Starts checking, and waits at most this long for the first outcome. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  void start(Duration patience) {
    thread.scheduleWithFixedDelay(this::check, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    try {
      firstCheck.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The newest link. There is one from the moment that the breaker first closes. */
  Link link() {
    return requireNonNull(link, "not connected");
  }

  @Override
  public void close() {
    thread.shutdownNow();
    try {
      thread.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    topology.close();
  }

  private void check() {
    boolean first = firstCheck.getCount() > 0;
    try {
      Link current = link;
      if (current == null
          || failuresInARow > 0
          || !current.connection().isOpen()
          || topology.hasMoved()) {
        replaceLink();
      } else {
        probe.apply(current).get(timeout.toNanos(), TimeUnit.NANOSECONDS);
      }
      failuresInARow = 0;
      passesInARow = breaker.isClosed() ? 0 : passesInARow + 1;
      if (first || passesInARow >= CHECKS_TO_CHANGE_STATE) {
        passesInARow = 0;
        breaker.close();
      }
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      passesInARow = 0;
      failuresInARow++;
      if (first || failuresInARow >= CHECKS_TO_CHANGE_STATE) {
        breaker.open(e);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } finally {
      firstCheck.countDown();
    }
  }

  private void replaceLink() throws ExecutionException, InterruptedException, TimeoutException {
    Link fresh = topology.open();
    Link unused = fresh;
    try {
      // The first probe loads the script, here and in Redis, so it gets more time than a call.
      probe.apply(fresh).get(connectTimeout.toNanos(), TimeUnit.NANOSECONDS);
      breaker.forgetFailures();
      unused = link;
      link = fresh;
    } finally {
      if (unused != null) {
        closeAfterItsCalls(unused);
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a link that is not in use.
  private void closeAfterItsCalls(Link old) {
    thread.schedule(() -> old.connection().close(), timeout.toNanos(), TimeUnit.NANOSECONDS);
  }
}
