package dev.sluice.flow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.telemetry.TrafficText;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The admin API for flow labels. A new task clears them, and a trust excuses them for a time. */
public final class FlowRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(FlowRoutes.class);
  private static final int LONGEST_TEXT = 200;
  private static final int MOST_TRUSTS = 8;

  private final Records<Taint> taints;
  private final FlowMemory memory;
  private final Predicate<String> isSession;
  private final Supplier<Policies> policies;
  private final BooleanSupplier isKnown;
  private final InstantSource clock;

  /** {@code isKnown} tells whether the store has been read. */
  public FlowRoutes(
      Records<Taint> taints,
      Predicate<String> isSession,
      Supplier<Policies> policies,
      BooleanSupplier isKnown,
      InstantSource clock) {
    this.taints = taints;
    this.memory = new FlowMemory(taints, clock);
    this.isSession = isSession;
    this.policies = policies;
    this.isKnown = isKnown;
    this.clock = clock;
  }

  public List<Route> all() {
    return List.of(
        new Route("GET", "/flows", request -> list()),
        new Route("GET", "/flows/{key}", request -> describe(keyIn(request))),
        new Route("POST", "/sessions/{key}/task", this::beginTask),
        new Route("POST", "/sessions/{key}/trust", this::trust));
  }

  private JsonNode list() throws ApiException {
    requireKnown();
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode sessions = answer.putArray("sessions");
    taints.all().keySet().forEach(key -> sessions.add(describe(key)));
    return answer.put("count", sessions.size());
  }

  private JsonNode describe(String key) {
    ObjectNode session = JsonNodeFactory.instance.objectNode().put("key", key);
    memory.describe(key, session);
    return session;
  }

  private JsonNode beginTask(ApiRequest request) throws ApiException {
    ObjectNode body = request.body("label", "reason");
    String label = text(body, "label");
    String reason = text(body, "reason");
    String key = keyIn(request);
    Taint next = clean("task-" + UUID.randomUUID(), label);
    Taint before = taints.commit(key, any -> next).join().before();
    if (!reason.isEmpty()) {
      LOG.info(
          "The flow labels of {} were cleared: {}",
          TrafficText.printable(key),
          TrafficText.printable(reason));
    }
    ObjectNode answer =
        JsonNodeFactory.instance
            .objectNode()
            .put("key", key)
            .put("previous_task_id", before == null ? Taint.FIRST_TASK : before.taskId())
            .put("current_task_id", next.taskId());
    FlowMemory.putUnlessEmpty(answer, "current_task_label", label);
    return answer
        .put("taint_cleared", true)
        .put("runtime_overrides_cleared", before == null ? 0 : before.trusts().size());
  }

  private JsonNode trust(ApiRequest request) throws ApiException {
    Taint.Trust trust = trustIn(request);
    String key = keyIn(request);
    Taint blank = clean(Taint.FIRST_TASK, "");
    long now = clock.millis();
    Taint after =
        requireNonNull(
            taints
                .commit(key, before -> with(requireNonNullElse(before, blank), trust, now))
                .join()
                .after());
    if (!after.trusts().contains(trust)) {
      throw new ApiException(
          409,
          "a task has at most " + MOST_TRUSTS + " trusts; let one expire, or begin a new task");
    }
    ObjectNode answer =
        JsonNodeFactory.instance
            .objectNode()
            .put("key", key)
            .put("scope", "task")
            .put("task_id", after.taskId());
    FlowMemory.describe(trust, answer);
    return answer;
  }

  /** A trust replaces one with the same patterns, which is also how to cut one short. */
  private static Taint with(Taint taint, Taint.Trust trust, long now) {
    List<Taint.Trust> trusts = new ArrayList<>(taint.trusts());
    trusts.removeIf(
        old ->
            old.expiresAt() <= now
                || (old.sourceMatch().equals(trust.sourceMatch())
                    && old.actionMatch().equals(trust.actionMatch())));
    trusts.add(trust);
    return trusts.size() > MOST_TRUSTS ? taint : taint.trusting(trusts).activeAt(now);
  }

  private Taint.Trust trustIn(ApiRequest request) throws ApiException {
    ObjectNode body =
        request.body("scope", "source_match", "action_match", "expires_at", "granted_by", "reason");
    if (!text(body, "scope").equals("task")) {
      throw new ApiException(400, "scope: expected task");
    }
    String source = text(body, "source_match");
    String action = text(body, "action_match");
    if (source.isEmpty() && action.isEmpty()) {
      throw new ApiException(400, "expected source_match or action_match, or both");
    }
    return new Taint.Trust(
        source, action, expiryIn(body), text(body, "granted_by"), text(body, "reason"));
  }

  private long expiryIn(ObjectNode body) throws ApiException {
    long expiry;
    try {
      expiry = OffsetDateTime.parse(text(body, "expires_at")).toInstant().toEpochMilli();
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new ApiException(400, "expires_at: expected a time such as 2030-01-31T12:00:00Z");
    }
    if (expiry <= clock.millis()) {
      throw new ApiException(400, "expires_at: expected a time in the future");
    }
    return expiry;
  }

  private Taint clean(String taskId, String label) {
    Policy policy = requireNonNull(policies.get().named(Policies.DEFAULT));
    return Taint.clean(taskId, label, policy.get(FlowRules.FORGET_AFTER), clock.millis());
  }

  private String keyIn(ApiRequest request) throws ApiException {
    requireKnown();
    String key = request.segment("key");
    if (taints.get(key) == null && !isSession.test(key)) {
      throw new ApiException(404, "session not found");
    }
    return key;
  }

  private void requireKnown() throws ApiException {
    if (!isKnown.getAsBoolean()) {
      throw new ApiException(503, "Redis has not been read yet, so the labels are not known");
    }
  }

  private static String text(ObjectNode body, String field) throws ApiException {
    if (!body.hasNonNull(field)) {
      return "";
    }
    JsonNode value = body.path(field);
    if (!value.isTextual() || value.asText().length() > LONGEST_TEXT) {
      throw new ApiException(
          400, field + ": expected text of at most " + LONGEST_TEXT + " characters");
    }
    return value.asText();
  }
}
