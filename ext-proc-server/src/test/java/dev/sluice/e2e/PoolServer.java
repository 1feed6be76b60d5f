package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import dev.sluice.testkit.Certificates;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** One MCP server of a pool, over TLS. It answers with its name, and knows only its own session. */
final class PoolServer implements AutoCloseable {
  static final String SESSION = "Mcp-Session-Id";

  final String name;
  final Upstream upstream;
  final AtomicInteger healthChecks = new AtomicInteger();
  final AtomicInteger refusedConnections = new AtomicInteger();
  volatile boolean healthy = true;

  /** Fails new connections. The one that Envoy keeps for health checks stays open. */
  volatile boolean refusing;

  PoolServer(String name, Certificates.Issued certificate) throws Exception {
    this.name = name;
    upstream =
        new Upstream(
            new HttpsConfigurator(JdkTls.presenting(certificate, certificate.caFile())) {
              @Override
              public void configure(HttpsParameters parameters) {
                if (refusing) {
                  refusedConnections.incrementAndGet();
                  throw new IllegalStateException("refusing connections");
                }
                super.configure(parameters);
              }
            });
    upstream.script(this::answer);
    upstream.serve(
        "/healthz",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(healthy ? 200 : 503, 2);
            exchange.getResponseBody().write("ok".getBytes(UTF_8));
          }
          healthChecks.incrementAndGet();
        });
  }

  private void answer(HttpExchange exchange) throws IOException {
    String own = "session-of-" + name;
    String session = exchange.getRequestHeaders().getFirst(SESSION);
    byte[] body = Rpc.result(1, name).getBytes(UTF_8);
    if (session == null) {
      exchange.getResponseHeaders().set(SESSION, own);
    }
    int status = session == null || session.equals(own) ? 200 : 404;
    Upstream.begin(exchange, status, Upstream.JSON, body.length, "X-Server", name);
    exchange.getResponseBody().write(body);
  }

  int calls() {
    return upstream.received().size();
  }

  @Override
  public void close() {
    upstream.close();
  }
}
