package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/** A server that answers as a test tells it to, and records each request that reaches it whole. */
final class Upstream implements AutoCloseable {
  static final String JSON = "application/json";
  static final String SSE = "text/event-stream";

  @SuppressWarnings("ArrayRecordComponent")
  record Received(String path, com.sun.net.httpserver.Headers headers, byte[] body) {
    String text() {
      return new String(body, UTF_8);
    }
  }

  interface Script {
    void answer(HttpExchange exchange) throws Exception;
  }

  /** A response that stays open, for the test to write to. */
  static final class Feed implements AutoCloseable {
    private final BlockingQueue<byte[]> chunks = new LinkedBlockingQueue<>();

    void send(String text) {
      send(text.getBytes(UTF_8));
    }

    void send(byte[] bytes) {
      chunks.add(bytes);
    }

    @Override
    public void close() {
      chunks.add(new byte[0]);
    }
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Received> received = Collections.synchronizedList(new ArrayList<>());
  private final List<com.sun.net.httpserver.Headers> begun =
      Collections.synchronizedList(new ArrayList<>());
  private volatile Script script;

  Upstream() {
    this(null);
  }

  /** Speaks TLS, unless the argument is null. */
  Upstream(HttpsConfigurator tls) {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    reset();
    try {
      server = tls == null ? HttpServer.create() : HttpsServer.create();
      if (server instanceof HttpsServer https) {
        https.setHttpsConfigurator(tls);
      }
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Script current = script;
    begun.add(exchange.getRequestHeaders());
    byte[] body = exchange.getRequestBody().readAllBytes();
    received.add(
        new Received(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body));
    try (exchange) {
      current.answer(exchange);
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  URI uri() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort());
  }

  /** Answers a path apart from the script and the record. */
  void serve(String path, HttpHandler handler) {
    server.createContext(path, handler);
  }

  void reset() {
    received.clear();
    begun.clear();
    answer(Rpc.result(1, "fine"));
  }

  void script(Script next) {
    script = next;
  }

  void answer(String json) {
    answer(200, JSON, json);
  }

  void answer(int status, String type, String body, String... headers) {
    answer(status, type, body.getBytes(UTF_8), headers);
  }

  void answer(int status, String type, byte[] body, String... headers) {
    script =
        exchange -> {
          begin(exchange, status, type, body.length == 0 ? -1 : body.length, headers);
          exchange.getResponseBody().write(body);
        };
  }

  Feed feed(String type, String... headers) {
    Feed feed = new Feed();
    script =
        exchange -> {
          begin(exchange, 200, type, 0, headers);
          exchange.getResponseBody().flush();
          for (byte[] chunk = feed.chunks.take(); chunk.length > 0; chunk = feed.chunks.take()) {
            exchange.getResponseBody().write(chunk);
            exchange.getResponseBody().flush();
          }
        };
    return feed;
  }

  /** Answers in chunks, with no declared length. */
  void stream(String type, String... chunks) {
    try (Feed feed = feed(type)) {
      Stream.of(chunks).forEach(feed::send);
    }
  }

  static void begin(HttpExchange exchange, int status, String type, long length, String... headers)
      throws IOException {
    if (!type.isEmpty()) {
      exchange.getResponseHeaders().set("Content-Type", type);
    }
    for (int i = 0; i < headers.length; i += 2) {
      exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
    }
    exchange.sendResponseHeaders(status, length);
  }

  List<Received> received() {
    return List.copyOf(received);
  }

  /** The headers of every request, even one whose body never came. */
  List<com.sun.net.httpserver.Headers> begun() {
    return List.copyOf(begun);
  }

  Received only() {
    assertThat(received()).hasSize(1);
    return received.get(0);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
