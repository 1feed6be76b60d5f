package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Suppliers;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code GET /logs}. A search may take long, so it does not use the threads of other readers. */
public final class LogRoute implements AutoCloseable {
  /** Its queue is bounded by the admin port's room for open requests. */
  private final ExecutorService threads =
      Executors.newFixedThreadPool(2, Daemons.named("sluice-logs-%d"));

  private final Supplier<DecisionSearch> search;

  public LogRoute(Path dataDir, LiveIndexer indexer, @Nullable Outbox outbox) {
    search = Suppliers.memoize(() -> new DecisionSearch(dataDir, indexer, outbox));
  }

  public DecisionSearch search() {
    return search.get();
  }

  public Route route() {
    return new Route(
        "GET",
        "/logs",
        Role.READER,
        request -> CompletableFuture.supplyAsync(() -> answer(request), threads));
  }

  private JsonNode answer(ApiRequest request) {
    try {
      return search.get().answer(request::query, Instant.now());
    } catch (IllegalArgumentException e) {
      throw new CompletionException(new ApiException(400, String.valueOf(e.getMessage())));
    } catch (IOException e) {
      throw new CompletionException(new ApiException(503, String.valueOf(e.getMessage())));
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
