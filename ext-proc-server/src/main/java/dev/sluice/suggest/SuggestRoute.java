package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.pin.PinStore;
import dev.sluice.policy.Policies;
import dev.sluice.thread.Daemons;
import dev.sluice.trail.DecisionSearch;
import dev.sluice.trail.Pager;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** {@code GET /suggest}. It reads many receipts, so one runs at a time, on its own thread. */
public final class SuggestRoute implements AutoCloseable {
  private static final int MOST_WAITING = 3;

  private record Live(DecisionSearch search) implements Pager.Source {
    @Override
    public int largestPage() {
      return DecisionSearch.ROUTE_PAGE;
    }

    @Override
    public JsonNode ask(Map<String, String> parameters) throws IOException {
      return search.answer(parameters::get, Instant.now());
    }
  }

  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          Daemons.named("sluice-suggest"));
  private final Supplier<DecisionSearch> search;
  private final Path dataDir;
  private final PinStore pins;
  private final Supplier<Policies> policies;

  public SuggestRoute(
      Supplier<DecisionSearch> search, Path dataDir, PinStore pins, Supplier<Policies> policies) {
    this.search = search;
    this.dataDir = dataDir;
    this.pins = pins;
    this.policies = policies;
  }

  public Route route() {
    return new Route("GET", "/suggest", Role.READER, this::start);
  }

  private CompletableFuture<JsonNode> start(ApiRequest request) throws ApiException {
    try {
      Span span = new Span(request::query, Instant.now());
      return CompletableFuture.supplyAsync(() -> answer(span), thread);
    } catch (IllegalArgumentException e) {
      throw new ApiException(400, String.valueOf(e.getMessage()));
    } catch (RejectedExecutionException e) {
      throw new ApiException(503, "other suggestions are still being made");
    }
  }

  private JsonNode answer(Span span) {
    try {
      Trail trail = new Trail(new Live(search.get()), dataDir);
      return Suggestion.of(
          List.of(trail), span, pins.isKnown() ? pins.all() : null, policies.get());
    } catch (IOException e) {
      throw new CompletionException(new ApiException(503, String.valueOf(e.getMessage())));
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
