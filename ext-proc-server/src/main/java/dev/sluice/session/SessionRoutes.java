package dev.sluice.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The admin API for sessions.
 *
 * @param areKnown whether the store has been read
 * @param memories read at each request, so it may be filled later
 */
public record SessionRoutes(
    Sessions sessions,
    Sightings sightings,
    Cutter cutter,
    Supplier<Scale> scale,
    BooleanSupplier areKnown,
    List<SessionMemory> memories) {

  public List<Route> all() {
    return List.of(
        new Route("GET", "/sessions", this::list),
        new Route("GET", "/sessions/{key}", this::inspect),
        new Route("GET", "/sessions/{key}/explain", this::explain),
        new Route("POST", "/sessions/{key}/airlock", this::setTier),
        new Route("POST", "/sessions/{key}/reset", request -> clear(request, false)),
        new Route("POST", "/sessions/{key}/terminate", request -> clear(request, true)));
  }

  private JsonNode list(ApiRequest request) throws ApiException {
    String word = request.query("tier");
    Tier wanted = word == null || word.isEmpty() ? null : tierNamed(word);
    requireKnown();
    sightings.storeSome();
    long now = sessions.now();
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode found = answer.putArray("sessions");
    sessions
        .all()
        .forEach(
            (key, session) -> {
              SessionViews views = new SessionViews(key, session, scale.get(), now);
              if (wanted == null || views.tier() == wanted) {
                found.add(views.snapshot(memories));
              }
            });
    return answer.put("count", found.size());
  }

  private JsonNode inspect(ApiRequest request) throws ApiException {
    String key = keyIn(request);
    return views(key, sessions.get(key), sessions.now()).detail(memories, cutter.countOpen(key));
  }

  private JsonNode explain(ApiRequest request) throws ApiException {
    String key = keyIn(request);
    return views(key, sessions.get(key), sessions.now()).explanation(memories);
  }

  private JsonNode setTier(ApiRequest request) throws ApiException {
    Tier tier = tierNamed(request.body("tier").path("tier").asText());
    String operator = request.operator().name();
    long now = sessions.now();
    return commit(request, now, session -> session.setTo(tier, operator, now)).movedTo(tier);
  }

  private JsonNode clear(ApiRequest request, boolean terminates) throws ApiException {
    request.body();
    String operator = request.operator().name();
    long now = sessions.now();
    SessionViews before =
        commit(request, now, session -> session.cleared(terminates, operator, now));
    String key = request.segment("key");
    List<CompletableFuture<Boolean>> forgetting =
        memories.stream().map(memory -> memory.forget(key)).toList();
    return before.cleared(
        terminates, forgetting.stream().map(CompletableFuture::join).toList().contains(true));
  }

  /** Returns the session as it was before. */
  private SessionViews commit(ApiRequest request, long now, UnaryOperator<Session> step)
      throws ApiException {
    String key = keyIn(request);
    Session before = sessions.commit(key, request.operator().name(), now, step).join().before();
    cutter.sweep();
    return views(key, before, now);
  }

  private SessionViews views(String key, @Nullable Session session, long now) throws ApiException {
    if (session == null) {
      throw notFound();
    }
    return new SessionViews(key, session, scale.get(), now);
  }

  private String keyIn(ApiRequest request) throws ApiException {
    requireKnown();
    String key = request.segment("key");
    if (!sightings.knows(key)) {
      throw notFound();
    }
    return key;
  }

  private static ApiException notFound() {
    return new ApiException(404, "session not found");
  }

  private static Tier tierNamed(String word) throws ApiException {
    Tier tier = Tier.named(word);
    if (tier == null) {
      throw new ApiException(400, "tier: expected " + Tier.EXPECTED);
    }
    return tier;
  }

  private void requireKnown() throws ApiException {
    if (!areKnown.getAsBoolean()) {
      throw new ApiException(503, "Redis has not been read yet, so the sessions are not known");
    }
  }
}
