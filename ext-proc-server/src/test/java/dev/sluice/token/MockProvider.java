package dev.sluice.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** An identity provider on loopback, with {@code /jwks}, {@code /introspect} and {@code /down}. */
public final class MockProvider implements AutoCloseable {
  public static final String ISSUER = "https://login.example.test";
  public static final String AUDIENCE = "https://mcp.example.test/mcp";
  public static final String SECRET = "client-" + "password-for-tests";

  final AtomicInteger requests = new AtomicInteger();
  final Map<String, Map<String, Object>> active = new ConcurrentHashMap<>();
  volatile int status = 200;
  volatile String published;
  volatile CompletableFuture<Boolean> mayAnswer = CompletableFuture.completedFuture(true);

  private final HttpServer server;
  private volatile ECKey key;

  public MockProvider() {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    rotate();
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/jwks", exchange -> answer(exchange, status, published));
    server.createContext("/introspect", this::introspect);
    server.createContext(
        "/down",
        exchange ->
            answer(
                exchange, 500, new String(exchange.getRequestBody().readAllBytes(), UTF_8) + "?"));
    server.start();
  }

  public URI url(String path) {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
  }

  public String jwks() {
    return published;
  }

  /** Publishes a new key, and withdraws the old one. */
  void rotate() {
    rotateTo(UUID.randomUUID().toString());
  }

  void rotateTo(String id) {
    key = newKey(id);
    published = new JWKSet(key).toString();
  }

  /** Takes claims in pairs, to put in place of the usual ones. Null leaves one out. */
  public static Map<String, Object> claims(Object... changes) {
    Map<String, Object> claims =
        new HashMap<>(
            Map.of(
                "iss",
                ISSUER,
                "aud",
                AUDIENCE,
                "sub",
                "ann",
                "scope",
                "mcp read",
                "exp",
                Instant.now().getEpochSecond() + 3600));
    for (int i = 0; i < changes.length; i += 2) {
      claims.put((String) changes[i], changes[i + 1]);
    }
    claims.values().removeIf(value -> value == null);
    return claims;
  }

  public String jwt(Object... changes) {
    return sign(key, claims(changes));
  }

  /** Names the published key, but is signed with another. */
  public String forged() {
    return sign(newKey(key.getKeyID()), claims());
  }

  public String opaque(Object... changes) {
    String token = UUID.randomUUID().toString();
    Map<String, Object> claims = claims(changes);
    claims.putAll(Map.of("active", true, "jti", token));
    active.put(token, claims);
    return token;
  }

  static ECKey newKey(String id) {
    try {
      return new ECKeyGenerator(Curve.P_256).keyID(id).generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  static String sign(ECKey key, Map<String, Object> claims) {
    JWSObject token =
        new JWSObject(
            new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(key.getKeyID()).build(),
            new Payload(claims));
    try {
      token.sign(new ECDSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return token.serialize();
  }

  private void introspect(HttpExchange exchange) throws IOException {
    String login =
        "Basic " + Base64.getEncoder().encodeToString(("sluice:" + SECRET).getBytes(UTF_8));
    String token =
        new String(exchange.getRequestBody().readAllBytes(), UTF_8).replaceAll("^token=|&.*", "");
    answer(
        exchange,
        login.equals(exchange.getRequestHeaders().getFirst("Authorization")) ? status : 401,
        JSONObjectUtils.toJSONString(active.getOrDefault(token, Map.of("active", false))));
  }

  private void answer(HttpExchange exchange, int code, String body) throws IOException {
    requests.incrementAndGet();
    mayAnswer.join();
    try (exchange) {
      exchange.getResponseHeaders().set("Location", url("/jwks").toString());
      exchange.sendResponseHeaders(code, 0);
      exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    mayAnswer.complete(true);
    server.stop(0);
  }
}
