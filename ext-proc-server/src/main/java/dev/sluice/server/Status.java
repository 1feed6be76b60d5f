package dev.sluice.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Release;
import dev.sluice.admin.Route;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import io.micrometer.core.instrument.Gauge;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** How this replica is, for {@code GET /status}. */
final class Status {
  private final Feature.Means means;
  private final BooleanSupplier ready;
  private final String startedAt = now();
  private volatile String loadedAt = startedAt;
  private volatile boolean isCurrent = true;

  Status(Feature.Means means, BooleanSupplier ready) {
    this.means = means;
    this.ready = ready;
  }

  void reloaded(boolean succeeded) {
    isCurrent = succeeded;
    if (succeeded) {
      loadedAt = now();
    }
  }

  Route route() {
    return new Route("GET", "/status", request -> describe(request.operator()));
  }

  private JsonNode describe(Operator operator) {
    ObjectNode status =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", Release.VERSION)
            .put("ready", ready.getAsBoolean())
            .put("started_at", startedAt)
            .put("redis", redis())
            .put("store_read", means.state().tables().areKnown());
    ObjectNode configuration =
        status.putObject("configuration").put("loaded_at", loadedAt).put("current", isCurrent);
    list(means.policies().get(), configuration.putArray("policies"));
    ObjectNode who =
        status.putObject("operator").put("name", operator.name()).put("agent", operator.agent());
    ArrayNode roles = who.putArray("roles");
    operator.roles().stream().sorted().forEach(role -> roles.add(role.word()));
    return status;
  }

  /** From the metric, so that the two never disagree. */
  private String redis() {
    Gauge up = means.meters().find("sluice.redis.up").gauge();
    return up == null ? "not_configured" : up.value() > 0 ? "up" : "down";
  }

  private static void list(Policies policies, ArrayNode json) {
    policies.all().stream()
        .sorted(Comparator.comparing(Policy::name))
        .forEach(
            policy ->
                json.addObject()
                    .put("name", policy.name())
                    .put("mode", policy.mode().name().toLowerCase(Locale.ROOT)));
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
