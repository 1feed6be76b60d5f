package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Suppliers;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.policy.Policies;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /logs}. A search may take long, so they have threads of their own. */
public final class LogRoute implements AutoCloseable {
  /** Its queue is bounded by the admin port's room for open requests. */
  private final ExecutorService threads =
      Executors.newFixedThreadPool(2, Daemons.named("sluice-logs-%d"));

  private final Supplier<DecisionSearch> search;
  private final Supplier<Policies> policies;

  public LogRoute(
      Path dataDir, LiveIndexer indexer, @Nullable Outbox outbox, Supplier<Policies> policies) {
    this.search = Suppliers.memoize(() -> new DecisionSearch(dataDir, indexer, outbox));
    this.policies = policies;
  }

  public DecisionSearch search() {
    return search.get();
  }

  public List<Route> routes() {
    return List.of(
        route("/logs", request -> answer(request::query)),
        route("/logs/{receipt}", request -> explained(request.segment("receipt"))));
  }

  private Route route(String path, Function<ApiRequest, JsonNode> handler) {
    return new Route(
        "GET",
        path,
        Role.READER,
        request -> CompletableFuture.supplyAsync(() -> handler.apply(request), threads));
  }

  private JsonNode explained(String receipt) {
    JsonNode answer = answer(Map.of("receipt", receipt)::get);
    if (answer.path("decisions").isEmpty()) {
      List<String> notes = Row.texts(answer.path("notes"));
      throw new CompletionException(
          new ApiException(
              404,
              "no decision with that receipt id was found"
                  + (notes.isEmpty() ? "" : ". " + String.join(" ", notes))));
    }
    return Explained.of(answer.path("decisions").path(0), policies.get());
  }

  private JsonNode answer(Function<String, @Nullable String> parameters) {
    try {
      return search.get().answer(parameters, Instant.now());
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
