package dev.sluice.admin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.sun.net.httpserver.HttpExchange;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything on the admin port that needs a token. */
public final class Api implements AutoCloseable {
  static final String PREFIX = "/api/v1";

  private static final Logger LOG = LoggerFactory.getLogger(Api.class);

  private final Supplier<ApiSettings> settings;
  private final List<Route> routes;
  private final Duration spread;
  private final Door door = new Door(InstantSource.system());
  private final Map<Role, Lane> lanes = new EnumMap<>(Role.class);

  /** A change is answered only after {@code spread}, so that by then every replica knows of it. */
  public Api(Supplier<ApiSettings> settings, List<Route> routes, Duration spread) {
    this.settings = settings;
    this.routes = routes;
    this.spread = spread;
    for (Role role : Role.values()) {
      lanes.put(role, new Lane(role, Lane.MOST_OPEN));
    }
  }

  void serve(HttpExchange exchange) {
    try {
      Operator operator =
          door.admit(
              settings.get().grants(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              exchange.getRemoteAddress().getAddress());
      String given = requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
      String path =
          given.startsWith(PREFIX + "/")
              ? given.substring(PREFIX.length())
              : given.equals("/hook") ? given : "";
      Route route = find(exchange.getRequestMethod(), path);
      Door.require(operator, route.role());
      String query = requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
      Map<String, String> segments = requireNonNull(route.match(path));
      requireNonNull(lanes.get(route.role()))
          .serve(
              exchange,
              body ->
                  route
                      .handler()
                      .answer(new ApiRequest(segments, query, body, operator))
                      .thenApply(json -> Reply.json(200, json)),
              reply -> {
                if (route.method().equals("GET")
                    || route.role() == Role.HOOK
                    || reply.status() != 200) {
                  return completedFuture(true);
                }
                LOG.info(
                    "Admin API: {} {} from {}",
                    route.method(),
                    given,
                    exchange.getRemoteAddress().getHostString());
                return new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, spread.toNanos(), TimeUnit.NANOSECONDS);
              });
    } catch (ApiException e) {
      Reply.of(e).send(exchange);
    }
  }

  private Route find(String method, String path) throws ApiException {
    Set<String> otherMethods = new TreeSet<>();
    for (Route route : routes) {
      if (route.match(path) != null) {
        if (route.method().equals(method)) {
          return route;
        }
        otherMethods.add(route.method());
      }
    }
    if (otherMethods.isEmpty()) {
      throw new ApiException(404, "no such route");
    }
    throw new ApiException(
        405, "use " + String.join(" or ", otherMethods), "Allow", String.join(", ", otherMethods));
  }

  @Override
  public void close() {
    lanes.values().forEach(Lane::close);
  }
}
