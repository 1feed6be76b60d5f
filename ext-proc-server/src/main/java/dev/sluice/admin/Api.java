package dev.sluice.admin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpExchange;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything on the admin port that needs a token. */
public final class Api implements AutoCloseable {
  static final String PREFIX = "/api/v1";

  private final Supplier<ApiSettings> settings;
  private final List<Route> routes;
  private final Duration spread;
  private final ChangeLog changes;
  private final McpEndpoint mcp;
  private final Door door = new Door(InstantSource.system());
  private final Map<Role, Lane> lanes = new EnumMap<>(Role.class);
  private final Lane urgent = new Lane(Role.ADMIN, Lane.MOST_OPEN);

  /** A change is answered only after {@code spread}, so that by then every replica knows of it. */
  public Api(
      Supplier<ApiSettings> settings,
      List<Route> features,
      Duration spread,
      ChangeLog changes,
      Supplier<String> metrics) {
    this.settings = settings;
    this.spread = spread;
    this.changes = changes;
    List<Route> all = new ArrayList<>(features);
    all.add(changes.route());
    all.add(new Route("GET", "/openapi.json", request -> OpenApi.of(all)));
    routes = List.copyOf(all);
    mcp = new McpEndpoint(new McpTools(routes, metrics));
    for (Role role : Role.values()) {
      lanes.put(role, new Lane(role, Lane.MOST_OPEN));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A refusal does not wait for its record.
  void serve(HttpExchange exchange) {
    ApiSettings now = settings.get();
    String whole = requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    String path = routePathOf(whole);
    List<Route> here = routes.stream().filter(each -> each.match(path) != null).toList();
    Route route =
        here.stream()
            .filter(each -> each.method().equals(exchange.getRequestMethod()))
            .findFirst()
            .orElse(null);
    Operator operator = null;
    try {
      // First, so that a stranger learns nothing of which routes there are.
      operator =
          door.admit(
              now.grants(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              exchange.getRemoteAddress().getAddress());
      if (whole.equals(McpEndpoint.PATH)) {
        serveMcp(exchange, operator, now);
      } else if (route == null) {
        throw noRoute(here);
      } else {
        run(route, path, exchange, operator);
      }
    } catch (ApiException e) {
      if (route != null && route.isChange() && !now.grants().isEmpty()) {
        changes.add(attempt(route, exchange, operator, null), e.status());
      }
      Reply.of(e).send(exchange);
    }
  }

  private static String routePathOf(String whole) {
    if (whole.startsWith(PREFIX + "/")) {
      return whole.substring(PREFIX.length());
    }
    return whole.equals("/hook") ? whole : "";
  }

  private static ApiException noRoute(List<Route> atThePath) {
    List<String> methods = atThePath.stream().map(Route::method).distinct().sorted().toList();
    return methods.isEmpty()
        ? new ApiException(404, "no such route; " + PREFIX + "/openapi.json lists them")
        : new ApiException(
            405, "use " + String.join(" or ", methods), "Allow", String.join(", ", methods));
  }

  private void run(Route route, String path, HttpExchange exchange, Operator operator)
      throws ApiException {
    Door.require(operator, route.role());
    Map<String, String> segments = requireNonNull(route.match(path));
    String query = requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    AtomicReference<ApiRequest> read = new AtomicReference<>();
    Lane.Work work =
        body -> {
          ApiRequest request =
              new ApiRequest(
                  segments,
                  Query.parse(query, () -> OpenApi.queryNames(route)),
                  body,
                  operator,
                  InetAddresses.toAddrString(exchange.getRemoteAddress().getAddress()),
                  exchange.getRequestHeaders()::getFirst);
          read.set(request);
          return route.handler().answer(request).thenApply(json -> Reply.json(200, json));
        };
    Lane lane = route.isUrgent() ? urgent : laneOf(route.role());
    lane.serve(
        exchange,
        work,
        reply ->
            route.isChange()
                ? changes
                    .add(attempt(route, exchange, operator, read.get()), reply.status())
                    .thenCompose(recorded -> spreadOf(reply))
                : completedFuture(true));
  }

  private CompletableFuture<Boolean> spreadOf(Reply reply) {
    return reply.status() == 200 && !spread.isZero()
        ? new CompletableFuture<Boolean>()
            .completeOnTimeout(true, spread.toNanos(), TimeUnit.NANOSECONDS)
        : completedFuture(true);
  }

  private static ChangeLog.Attempt attempt(
      Route route,
      HttpExchange exchange,
      @Nullable Operator operator,
      @Nullable ApiRequest request) {
    return new ChangeLog.Attempt(
        route,
        exchange.getRequestURI().getRawPath(),
        operator == null ? "" : operator.name(),
        exchange.getRemoteAddress().getAddress().getHostAddress(),
        request == null ? Map.of() : request.knownFields());
  }

  private void serveMcp(HttpExchange exchange, Operator operator, ApiSettings now)
      throws ApiException {
    Door.require(operator, Role.READER);
    McpEndpoint.admit(exchange, now);
    laneOf(Role.READER)
        .serve(
            exchange,
            body -> mcp.answer(exchange.getRequestHeaders(), body, operator),
            reply -> completedFuture(true));
  }

  private Lane laneOf(Role role) {
    return requireNonNull(lanes.get(role));
  }

  @Override
  public void close() {
    lanes.values().forEach(Lane::close);
    urgent.close();
  }
}
