package dev.sluice.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** Receivers of webhooks on loopback, one for each name. Each answers 204 unless told otherwise. */
public final class MockReceiver implements AutoCloseable {
  /** Stands in each URL where a chat service has its token. */
  public static final String URL_TOKEN = "token" + "-in-the-url";

  public static final String SECRET = secret("the first key of these tests");

  /** One request. */
  public record Post(String name, HttpHeaders headers, String body) {
    public String header(String header) {
      return headers.firstValue(header).orElse("");
    }

    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(body);
      } catch (IOException e) {
        throw new AssertionError("not JSON: " + body, e);
      }
    }

    /** As the scheme's reference library judges it. */
    public boolean isSignedWith(String secret) {
      try {
        new com.standardwebhooks.Webhook(secret).verify(body, headers.map());
        return true;
      } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
        return false;
      }
    }
  }

  private final List<Post> posts = new CopyOnWriteArrayList<>();
  private final Map<String, HttpHandler> scripts = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  public MockReceiver() {
    this(null);
  }

  public MockReceiver(SSLContext tls) {
    try {
      var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.setExecutor(threads);
    server.createContext("/", this::take);
    server.start();
  }

  static String secret(String key) {
    return "whsec" + "_" + Base64.getEncoder().encodeToString(key.getBytes(UTF_8));
  }

  private void take(HttpExchange exchange) throws IOException {
    String name = exchange.getRequestURI().getPath().split("/", -1)[1];
    HttpHandler script = scripts.getOrDefault(name, status(204));
    Map<String, List<String>> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach((header, values) -> headers.put(header.toLowerCase(Locale.ROOT), values));
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    posts.add(new Post(name, HttpHeaders.of(headers, (header, value) -> true), body));
    script.handle(exchange);
  }

  public static HttpHandler status(int status) {
    return exchange -> {
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    };
  }

  /** An exchange that the script does not close stays open. */
  public void script(String name, HttpHandler script) {
    scripts.put(name, script);
  }

  public URI url(String name) {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(
        "%s://%s:%d/%s/%s"
            .formatted(scheme, Loopback.HOST, server.getAddress().getPort(), name, URL_TOKEN));
  }

  public List<Post> posts() {
    return posts;
  }

  public List<Post> posts(String name) {
    return posts.stream().filter(post -> post.name().equals(name)).toList();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
