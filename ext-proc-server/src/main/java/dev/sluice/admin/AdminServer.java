package dev.sluice.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Serves health, readiness, metrics, public keys, the console and the admin API over HTTP. Its own
 * threads read headers and answer probes; the API's work runs in a {@link Lane}.
 */
public final class AdminServer implements AutoCloseable {
  private static final int MOST_THREADS = 256;
  private static final int BACKLOG = 512;

  static {
    // Without a limit, clients that never finish a request would starve the probes.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          1,
          MOST_THREADS,
          1,
          TimeUnit.MINUTES,
          new SynchronousQueue<>(),
          Daemons.named("sluice-admin-%d"));
  private final Map<String, Supplier<Reply>> probes;
  private final Api api;

  /** Closes the API along with itself. */
  public AdminServer(
      InetSocketAddress address,
      BooleanSupplier ready,
      Supplier<String> metrics,
      Supplier<JsonNode> publicKeys,
      Api api)
      throws IOException {
    this.api = api;
    probes =
        Map.of(
            "/healthz",
            () -> text(200, "ok\n"),
            "/readyz",
            () ->
                ready.getAsBoolean() ? text(200, "ready\n") : text(503, "warming up or draining\n"),
            "/metrics",
            () -> text(200, metrics.get()),
            "/.well-known/http-message-signatures-directory",
            () -> Reply.json(200, publicKeys.get()));
    server = HttpServer.create(address, BACKLOG);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) {
    String path = requireNonNullElse(exchange.getRequestURI().getPath(), "");
    Supplier<Reply> probe = probes.containsKey(path) ? probes.get(path) : ConsoleFiles.at(path);
    if (probe == null) {
      api.serve(exchange);
    } else if (Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      probe.get().send(exchange);
    } else {
      Reply.of(new ApiException(405, "use GET", "Allow", "GET, HEAD")).send(exchange);
    }
  }

  private static Reply text(int status, String text) {
    return new Reply(status, "text/plain; version=0.0.4; charset=utf-8", text, Map.of());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    api.close();
  }
}
