package dev.sluice.admin;

import com.sun.net.httpserver.HttpExchange;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The threads and the room for the routes of one role, so that no number of hooks or readers can
 * hold up an admin. A request that waits keeps its room, but no thread.
 */
final class Lane implements AutoCloseable {
  static final int MOST_OPEN = 512;
  static final int SMALL_BODY = 64 << 10;
  static final int LARGE_BODY = 4 << 20;
  static final int LARGE_BODIES = 32 << 20;
  static final int THREADS = 4;

  interface Work {
    CompletableFuture<Reply> on(byte[] body) throws ApiException;
  }

  private final ThreadPoolExecutor threads;
  private final int largestBody;
  private final Semaphore open;
  private final Semaphore largeBytes = new Semaphore(LARGE_BODIES);

  Lane(Role role, int mostOpen) {
    open = new Semaphore(mostOpen);
    largestBody = role == Role.HOOK ? LARGE_BODY : SMALL_BODY;
    threads =
        new ThreadPoolExecutor(
            THREADS,
            THREADS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            Daemons.named("sluice-api-" + role.word() + "-%d"),
            // Only once closed. The queue is bounded by the room.
            new ThreadPoolExecutor.DiscardPolicy());
    threads.allowCoreThreadTimeOut(true);
  }

  /**
   * Reads the body, does the work and sends its reply.
   *
   * @param beforeSending sees every reply, that of a failure too, and may delay it
   * @throws ApiException if there is no room, and then nothing is sent
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Every failure becomes a reply.
  void serve(HttpExchange exchange, Work work, Function<Reply, CompletableFuture<?>> beforeSending)
      throws ApiException {
    if (!open.tryAcquire()) {
      throw busy("too many requests are waiting");
    }
    CompletableFuture.completedFuture(exchange)
        .thenComposeAsync(same -> start(same, work), threads)
        // The work may end on a thread that serves traffic.
        .exceptionallyAsync(Reply::of, threads)
        .thenComposeAsync(
            reply -> beforeSending.apply(reply).handle((done, failure) -> reply), threads)
        .exceptionally(Reply::of)
        .thenAcceptAsync(reply -> reply.send(exchange), threads)
        .whenComplete((sent, failure) -> open.release());
  }

  private CompletableFuture<Reply> start(HttpExchange exchange, Work work) {
    try {
      byte[] body = read(exchange);
      // Small bodies are bounded by the room, and must not wait behind large ones.
      int held = body.length > SMALL_BODY ? body.length : 0;
      if (!largeBytes.tryAcquire(held)) {
        throw busy("too many large requests are waiting");
      }
      return CompletableFuture.completedFuture(body)
          .thenCompose(same -> attempt(work, same))
          .whenComplete((reply, failure) -> largeBytes.release(held));
    } catch (ApiException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static CompletableFuture<Reply> attempt(Work work, byte[] body) {
    try {
      return work.on(body);
    } catch (ApiException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private byte[] read(HttpExchange exchange) throws ApiException {
    byte[] body;
    try {
      body = exchange.getRequestBody().readNBytes(largestBody + 1);
    } catch (IOException e) {
      throw new ApiException(400, "the body was cut short");
    }
    if (body.length > largestBody) {
      throw new ApiException(413, "the body is over " + largestBody + " bytes");
    }
    return body;
  }

  private static ApiException busy(String why) {
    return new ApiException(503, why, "Retry-After", "1");
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
