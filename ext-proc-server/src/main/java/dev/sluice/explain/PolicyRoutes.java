package dev.sluice.explain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.explain.SeenRoutes.Seen;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The admin API's routes that show what is in force, and try a call against it. */
public final class PolicyRoutes {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Supplier<InForce> inForce;
  private final SeenRoutes seen;

  public PolicyRoutes(Supplier<InForce> inForce, SeenRoutes seen) {
    this.inForce = inForce;
    this.seen = seen;
  }

  public List<Route> all() {
    return List.of(
        new Route("GET", "/policies", request -> list()),
        new Route("GET", "/policies/{name}", request -> describe(request.segment("name"))),
        // A trial leaves no trace. An agent may hold a reader's token, and must not be able to
        // tell a canary from a real secret, or to tune an attack until it passes.
        new Route("POST", "/explain", this::explain).forRole(Role.APPROVER).asQuestion());
  }

  private JsonNode list() {
    InForce now = inForce.get();
    ObjectNode answer = JSON.createObjectNode();
    ArrayNode policies = answer.putArray("policies");
    now.policies().all().stream()
        .sorted(Comparator.comparing(Policy::name))
        .forEach(policy -> policies.add(summary(policy)));

    Map<Seen, Instant> lastSeen = seen.all();
    Set<String> used = lastSeen.keySet().stream().map(Seen::route).collect(Collectors.toSet());
    Set<Seen> known = new TreeSet<>(Comparator.comparing(Seen::route).thenComparing(Seen::policy));
    known.addAll(lastSeen.keySet());
    now.routes().keySet().stream()
        .filter(route -> !used.contains(route))
        .forEach(route -> known.add(new Seen(route, "")));
    ArrayNode routes = answer.putArray("routes");
    for (Seen route : known) {
      ObjectNode row = row(route, now);
      Instant last = lastSeen.get(route);
      routes.add(last == null ? row : row.put("last_seen", last.toString()));
    }
    return answer.put("routes_truncated", seen.isFull());
  }

  private static ObjectNode row(Seen route, InForce now) {
    String mapped = now.routes().get(route.route());
    String name = route.policy();
    String chosenBy = "gateway";
    if (name.isEmpty()) {
      name = now.policies().nameForRoute(route.route());
      chosenBy = mapped != null ? "routes" : name.equals(Policies.DEFAULT) ? "default" : "name";
    }
    ObjectNode row =
        JSON.createObjectNode()
            .put("route", route.route())
            .put("policy", name)
            .put("chosen_by", chosenBy);
    Policy policy = now.policies().named(name);
    if (policy != null) {
      row.put("mode", modeOf(policy));
    }
    return mapped == null || mapped.equals(name) ? row : row.put("overrides", mapped);
  }

  private JsonNode describe(String name) throws ApiException {
    InForce now = inForce.get();
    Policy policy = now.policies().named(name);
    if (policy == null) {
      throw new ApiException(404, "no policy or preset in force has that name");
    }
    return summary(policy).setAll(JSON.<ObjectNode>valueToTree(now.describer().apply(policy)));
  }

  private JsonNode explain(ApiRequest request) throws ApiException {
    try {
      return JSON.readTree(new TrialForm(request).run(inForce.get().policies()).json());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ObjectNode summary(Policy policy) {
    return JSON.createObjectNode().put("name", policy.name()).put("mode", modeOf(policy));
  }

  private static String modeOf(Policy policy) {
    return policy.mode().name().toLowerCase(Locale.ROOT);
  }
}
