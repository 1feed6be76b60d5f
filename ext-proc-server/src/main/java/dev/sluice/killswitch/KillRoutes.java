package dev.sluice.killswitch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import dev.sluice.records.Records;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;

/** The admin API for the kill switch. */
public final class KillRoutes {
  private static final int LONGEST_NAME = 512;

  private final KillSwitch killSwitch;
  private final Records<Thrown> thrown;
  private final BooleanSupplier isKnown;
  private final InstantSource clock;

  /** {@code isKnown} says whether the store has ever been read. */
  public KillRoutes(
      KillSwitch killSwitch, Records<Thrown> thrown, BooleanSupplier isKnown, InstantSource clock) {
    this.killSwitch = killSwitch;
    this.thrown = thrown;
    this.isKnown = isKnown;
    this.clock = clock;
  }

  public List<Route> all() {
    return List.of(
        new Route("GET", "/killswitch/status", request -> status()),
        new Route("POST", "/killswitch", this::set).urgent());
  }

  private JsonNode status() {
    killSwitch.follow();
    List<Stop> ofAll = stopsOf(Scope.EVERYTHING);
    ObjectNode answer = JsonNodeFactory.instance.objectNode().put("active", !ofAll.isEmpty());
    Map<String, Boolean> sources = new TreeMap<>();
    for (Stop.Source source : Stop.Source.values()) {
      sources.put(source.word(), ofAll.stream().anyMatch(stop -> stop.source() == source));
    }
    sources.forEach(answer.putObject("sources")::put);
    putMessage(answer, ofAll);
    ArrayNode stops = answer.putArray("stops");
    killSwitch.stops().forEach(stop -> describe(stop, stops.addObject()));
    return answer.put("store_read", isKnown.getAsBoolean());
  }

  private static void describe(Stop stop, ObjectNode json) {
    json.put("scope", stop.scope().kind().word())
        .put("name", stop.scope().name())
        .put("source", stop.source().word())
        .put("message", stop.message());
    if (stop.source() == Stop.Source.API) {
      json.put("by", stop.by()).put("since", Instant.ofEpochMilli(stop.since()).toString());
    }
  }

  private JsonNode set(ApiRequest request) throws ApiException {
    ObjectNode body = request.body("active", "agent", "server", "message");
    if (!body.path("active").isBoolean()) {
      throw new ApiException(400, "active: expected true or false");
    }
    Scope scope = scopeIn(body);
    JsonNode message = body.path("message");
    if (!message.isMissingNode()
        && !(message.isTextual() && message.asText().matches(KillSettings.MESSAGE))) {
      throw new ApiException(400, "message: expected one line of at most 200 characters");
    }
    if (body.path("active").asBoolean()) {
      stop(scope, new Thrown(clock.millis(), request.operator().name(), message.asText("")));
    } else if (!isKnown.getAsBoolean()) {
      throw new ApiException(503, "Redis has not been read yet, so the switch cannot be lifted");
    } else {
      thrown.commit(scope.text(), before -> null).join();
    }
    killSwitch.follow();
    List<Stop> left = stopsOf(scope);
    ObjectNode answer =
        JsonNodeFactory.instance
            .objectNode()
            .put("active", !left.isEmpty())
            .put("source", (left.isEmpty() ? Stop.Source.API : left.get(0).source()).word());
    putMessage(answer, left);
    return answer;
  }

  /** This replica stops at once, whatever the store does. */
  private void stop(Scope scope, Thrown entry) throws ApiException {
    boolean holdsHere = thrown.change(scope.text(), before -> entry);
    killSwitch.follow();
    try {
      thrown.commit(scope.text(), before -> entry).join();
    } catch (CompletionException e) {
      if (!holdsHere) {
        throw e;
      }
      throw new ApiException(
          503,
          "the stop holds on this replica, but cannot be stored yet: send it to each other replica, and again after a restart");
    }
  }

  private static Scope scopeIn(ObjectNode body) throws ApiException {
    if (body.has("agent") && body.has("server")) {
      throw new ApiException(400, "give agent or server, not both");
    }
    Scope.Kind kind = body.has("agent") ? Scope.Kind.AGENT : Scope.Kind.SERVER;
    JsonNode name = body.get(kind.word());
    if (name == null) {
      return Scope.EVERYTHING;
    }
    String text = name.isTextual() ? name.asText().strip() : "";
    if (text.isEmpty()
        || text.length() > LONGEST_NAME
        || text.chars().anyMatch(Character::isISOControl)) {
      throw new ApiException(
          400, kind.word() + ": expected a name of 1 to " + LONGEST_NAME + " printable characters");
    }
    return new Scope(kind, text);
  }

  private List<Stop> stopsOf(Scope scope) {
    return killSwitch.stops().stream().filter(stop -> stop.scope().equals(scope)).toList();
  }

  private static void putMessage(ObjectNode answer, List<Stop> stops) {
    if (!stops.isEmpty() && !stops.get(0).message().isEmpty()) {
      answer.put("message", stops.get(0).message());
    }
  }
}
