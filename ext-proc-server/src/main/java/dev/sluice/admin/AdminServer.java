package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Serves health, readiness, metrics and the admin API over HTTP. */
public final class AdminServer implements AutoCloseable {
  private static final int THREADS = 8;

  static {
    // Without a limit, a few clients that never finish a request would starve the probes.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, Daemons.named("sluice-admin-%d"));
  private final BooleanSupplier ready;
  private final Supplier<String> metrics;
  private final Api api;

  public AdminServer(
      InetSocketAddress address, BooleanSupplier ready, Supplier<String> metrics, Api api)
      throws IOException {
    this.api = api;
    this.ready = ready;
    this.metrics = metrics;
    server = HttpServer.create(address, 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (exchange.getRequestURI().getRawPath().startsWith(Api.PREFIX + "/")) {
        serveApi(exchange);
        return;
      }
      if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        send(exchange, 405, "use GET\n");
        return;
      }
      switch (exchange.getRequestURI().getPath()) {
        case "/healthz" -> send(exchange, 200, "ok\n");
        case "/readyz" -> {
          boolean isReady = ready.getAsBoolean();
          send(exchange, isReady ? 200 : 503, isReady ? "ready\n" : "warming up or draining\n");
        }
        case "/metrics" -> send(exchange, 200, metrics.get());
        default -> send(exchange, 404, "not found; try /healthz, /readyz or /metrics\n");
      }
    }
  }

  private void serveApi(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    try {
      send(exchange, 200, "application/json", api.answer(exchange) + "\n");
    } catch (ApiException e) {
      send(exchange, e.status(), "text/plain; charset=utf-8", e.getMessage() + "\n");
    }
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    send(exchange, status, "text/plain; version=0.0.4; charset=utf-8", text);
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] body = exchange.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
