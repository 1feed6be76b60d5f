package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpExchange;
import dev.sluice.state.StateException;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes under {@code /api/v1}, behind the admin token. */
public final class Api {
  static final String PREFIX = "/api/v1";

  private static final Logger LOG = LoggerFactory.getLogger(Api.class);
  private static final int LARGEST_BODY = 64 << 10;

  private final @Nullable String token;
  private final List<Route> routes;
  private final Duration spread;

  /** A change is answered only after {@code spread}, so that by then every replica knows of it. */
  public Api(@Nullable String token, List<Route> routes, Duration spread) {
    this.token = token;
    this.routes = routes;
    this.spread = spread;
  }

  JsonNode answer(HttpExchange exchange) throws IOException, ApiException {
    authorize(exchange);
    String path = exchange.getRequestURI().getRawPath().substring(PREFIX.length());
    Set<String> otherMethods = new TreeSet<>();
    for (Route route : routes) {
      Map<String, String> segments = route.match(path);
      if (segments != null && route.method().equals(exchange.getRequestMethod())) {
        return run(route, segments, exchange);
      }
      if (segments != null) {
        otherMethods.add(route.method());
      }
    }
    if (otherMethods.isEmpty()) {
      throw new ApiException(404, "no such route");
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", otherMethods));
    throw new ApiException(405, "use " + String.join(" or ", otherMethods));
  }

  private void authorize(HttpExchange exchange) throws ApiException {
    if (token == null) {
      throw new ApiException(503, "the admin API is off; set admin.token or SLUICE_ADMIN_TOKEN");
    }
    String given = requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "");
    String scheme = "Bearer ";
    if (!given.regionMatches(true, 0, scheme, 0, scheme.length())
        || !MessageDigest.isEqual(
            given.substring(scheme.length()).strip().getBytes(UTF_8),
            token.strip().getBytes(UTF_8))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer realm=\"sluice\"");
      throw new ApiException(401, "the admin token is missing or wrong");
    }
  }

  private JsonNode run(Route route, Map<String, String> segments, HttpExchange exchange)
      throws IOException, ApiException {
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
    if (body.length > LARGEST_BODY) {
      throw new ApiException(413, "the body is over " + LARGEST_BODY + " bytes");
    }
    JsonNode answer;
    try {
      answer =
          route
              .handler()
              .answer(
                  new ApiRequest(
                      segments,
                      requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""),
                      body,
                      new Operator("admin", Set.of(Role.ADMIN), "")))
              .join();
    } catch (RuntimeException e) {
      for (Throwable cause : Throwables.getCausalChain(e)) {
        if (cause instanceof StateException) {
          throw new ApiException(503, String.valueOf(cause.getMessage()));
        }
      }
      LOG.error("{} {} failed", route.method(), route.path(), e);
      throw new ApiException(500, "an internal error; see Sluice's log");
    }
    if (!route.method().equals("GET")) {
      LOG.info(
          "Admin API: {} {} from {}",
          route.method(),
          exchange.getRequestURI().getRawPath(),
          exchange.getRemoteAddress().getHostString());
      Uninterruptibles.sleepUninterruptibly(spread);
    }
    return answer;
  }
}
