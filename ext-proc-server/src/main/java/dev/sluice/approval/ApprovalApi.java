package dev.sluice.approval;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.approval.Approval.State;
import dev.sluice.records.Records;
import dev.sluice.telemetry.TrafficText;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The admin API's routes for approvals. Even to read takes an approver, as they show arguments. */
public final class ApprovalApi {
  private static final String EVERY_STATE = "all";

  private final Approvals approvals;
  private final Duration spread;

  /** An approval reaches this replica within {@code spread} of its opening on another. */
  public ApprovalApi(Approvals approvals, Duration spread) {
    this.approvals = approvals;
    this.spread = spread;
  }

  public List<Route> routes() {
    return Stream.of(
            new Route("GET", "/approvals", this::list),
            new Route(
                "GET", "/approvals/{id}", request -> view(find(request.segment("id")).getValue())),
            new Route("POST", "/approvals/{id}/approve", this::approve),
            new Route("POST", "/approvals/{id}/deny", this::deny))
        .map(route -> route.forRole(Role.APPROVER))
        .toList();
  }

  private JsonNode list(ApiRequest request) throws ApiException {
    String wanted = requireNonNullElse(request.query("state"), State.PENDING.key());
    List<String> states = Stream.of(State.values()).map(State::key).toList();
    if (!wanted.equals(EVERY_STATE) && !states.contains(wanted)) {
      throw new ApiException(
          400, "state: expected " + String.join(", ", states) + " or " + EVERY_STATE);
    }
    long now = approvals.now();
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode listed = answer.putArray("approvals");
    approvals.all().values().stream()
        .filter(
            approval -> wanted.equals(EVERY_STATE) || approval.stateAt(now).key().equals(wanted))
        .sorted(Comparator.comparingLong(Approval::createdAt))
        .forEach(approval -> listed.add(view(approval)));
    return answer;
  }

  private JsonNode approve(ApiRequest request) throws ApiException {
    JsonNode partial = request.body("accept_partial").path("accept_partial");
    if (!partial.isMissingNode() && !partial.isBoolean()) {
      throw new ApiException(400, "accept_partial: expected true or false");
    }
    return view(approve(request.segment("id"), request.operator(), partial.asBoolean()));
  }

  Approval approve(String id, Operator operator, boolean acceptsPartial) throws ApiException {
    Map.Entry<String, Approval> found = find(id);
    Summary call = found.getValue().request();
    if ((!operator.agent().isEmpty() && call.agent().equalsIgnoreCase(operator.agent()))
        || call.agent().equalsIgnoreCase(operator.name())) {
      throw new ApiException(403, "an agent cannot approve its own call");
    }
    requireListed(found.getValue(), operator);
    if (call.hiddenBytes() > 0 && !acceptsPartial) {
      throw new ApiException(
          409,
          call.hiddenBytes()
              + " bytes of this request are not shown; to approve them unseen, give"
              + " accept_partial (--accept-partial)");
    }
    return decide(found, State.APPROVED, operator, List.of(State.PENDING));
  }

  private JsonNode deny(ApiRequest request) throws ApiException {
    request.body();
    return view(deny(request.segment("id"), request.operator()));
  }

  /** It also takes back an approval that has not been used. */
  Approval deny(String id, Operator operator) throws ApiException {
    Map.Entry<String, Approval> found = find(id);
    if (!operator.roles().contains(Role.ADMIN)) {
      requireListed(found.getValue(), operator);
    }
    return decide(found, State.DENIED, operator, List.of(State.PENDING, State.APPROVED));
  }

  private static void requireListed(Approval approval, Operator operator) throws ApiException {
    if (!approval.approvers().isEmpty() && !approval.approvers().contains(operator.name())) {
      throw new ApiException(
          403, "this approval is for " + String.join(" or ", approval.approvers()) + " to answer");
    }
  }

  private Approval decide(
      Map.Entry<String, Approval> found, State answer, Operator operator, List<State> from)
      throws ApiException {
    long now = approvals.now();
    String id = found.getValue().id();
    Records.Outcome<Approval> outcome =
        approvals
            .change(
                found.getKey(),
                id,
                known ->
                    from.contains(known.stateAt(now))
                        ? known.decided(answer, operator.name(), now)
                        : known)
            .join();
    Approval before = outcome.before();
    if (before == null || !before.id().equals(id)) {
      throw unknown();
    }
    if (!from.contains(before.stateAt(now))) {
      throw new ApiException(
          409, "approval " + id + " is no longer pending, but " + before.stateAt(now).key());
    }
    return requireNonNull(outcome.after());
  }

  private Map.Entry<String, Approval> find(String id) throws ApiException {
    Optional<Map.Entry<String, Approval>> found = lookUp(id);
    if (found.isEmpty()) {
      Uninterruptibles.sleepUninterruptibly(spread);
      found = lookUp(id);
    }
    return found.orElseThrow(ApprovalApi::unknown);
  }

  private Optional<Map.Entry<String, Approval>> lookUp(String id) {
    return approvals.all().entrySet().stream()
        .filter(entry -> entry.getValue().id().equals(id))
        .findAny();
  }

  private static ApiException unknown() {
    return new ApiException(404, "there is no approval with this id");
  }

  ObjectNode view(Approval approval) {
    Summary call = approval.request();
    long now = approvals.now();
    boolean decided = !approval.decidedBy().isEmpty();
    ObjectNode view =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", approval.id())
            .put("state", approval.stateAt(now).key())
            .put("agent", TrafficText.printable(call.agent()))
            .put("policy", call.policy())
            .put("server", TrafficText.printable(call.server()))
            .put("http_method", call.httpMethod())
            .put("url", call.url())
            .put("headers", call.headers())
            .put("method", call.method())
            .put("tool", call.tool())
            .put("arguments", call.arguments())
            .put("message", call.message())
            .put("partial", call.hiddenBytes() > 0)
            .put("hidden_bytes", call.hiddenBytes())
            .put("created_at", time(approval.createdAt()))
            .put("expires_at", approval.mustStay(now) ? time(approval.until()) : null)
            .put(
                "remaining_ms",
                approval.mustStay(now) ? Long.valueOf(approval.until() - now) : null)
            .put("decided_by", decided ? approval.decidedBy() : null)
            .put("decided_at", decided ? time(approval.decidedAt()) : null);
    call.reasons().forEach(view.putArray("reasons")::add);
    approval.approvers().forEach(view.putArray("approvers")::add);
    return view;
  }

  private static String time(long millis) {
    return Instant.ofEpochSecond(millis / 1000).toString();
  }
}
