package dev.sluice.hook;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.block.Block;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.engine.Witness;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Visit;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.identity.HookCaller;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code POST /hook}: puts a call to the engine as a {@code tools/call} that goes nowhere.
 *
 * <p>It scans on the threads that the admin port keeps for the hook role, which serve nothing else.
 * A cut needs no listener here: it ends the wait for an approval, and becomes the engine's verdict.
 */
public final class Hook {
  /** One for all clients: callers choose those, and limits and metrics go by the route. */
  private static final String ROUTE = "hook";

  private static final String PATH = "/hook";
  private static final int LONGEST_WAIT_SECONDS = 3600;

  private final Supplier<Policies> policies;
  private final Supplier<Engine> engine;

  public Hook(Supplier<Policies> policies, Supplier<Engine> engine) {
    this.policies = policies;
    this.engine = engine;
  }

  public Route route() {
    return new Route("POST", PATH, Role.HOOK, this::answer);
  }

  private CompletableFuture<JsonNode> answer(ApiRequest request) throws ApiException {
    Duration patience = patience(request.query("wait"));
    HookCall call = HookCall.read(request.bytes());
    Policy base = requireNonNull(policies.get().named(Policies.DEFAULT));
    HookRules rules = base.get(HookRules.SETTING);
    Client client = rules.clientFor(request.operator(), call.client());
    String agent = rules.agentFor(request.operator(), call.agent());
    Client.Target target = client.resolve(call.tool());
    byte[] message = call.asMessage(target.tool());

    // An origin is trusted to hold no secret, but here the caller names the server.
    String server = TrafficText.masked(base, target.server());
    Origin origin = new Origin(client.policy(), ROUTE, server, request.address(), "");
    Inspection inspection =
        engine.get().open(origin, headers(call, agent), Delivery.WHOLE, Delivery.WHOLE);
    Visit visit = inspection.exchange().visit();
    HookCaller.vouchFor(visit, agent);
    visit.note(Witness.CARRIER, request::header);
    if (patience != null) {
      visit.line().limitWaits(wanted -> patience);
    }
    return completedFuture(inspection)
        .thenCompose(opened -> opened.requestHeaders(false))
        .thenCompose(
            step ->
                step instanceof Step.Reply
                    ? completedFuture(step)
                    : inspection.body(Direction.REQUEST, message, true))
        .thenApply(step -> HookAnswer.of(requireNonNull(inspection.outcome()), step))
        .whenComplete((answer, failure) -> inspection.close());
  }

  /** What the caller says of itself becomes a label, which only the log shows. */
  private static Headers headers(HookCall call, String agent) {
    String label =
        Stream.of(call.client(), call.agent().equals(agent) ? "" : call.agent(), call.sessionId())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("."));
    return new Headers()
        .add(":method", "POST")
        .add(":path", PATH)
        .add("content-type", "application/json")
        .add(Block.AGENT_HEADER, label);
  }

  private static @Nullable Duration patience(@Nullable String seconds) throws ApiException {
    if (seconds == null) {
      return null;
    }
    if (!seconds.matches("[0-9]{1,9}") || Integer.parseInt(seconds) > LONGEST_WAIT_SECONDS) {
      throw new ApiException(400, "wait: expected seconds, from 0 to " + LONGEST_WAIT_SECONDS);
    }
    return Duration.ofSeconds(Integer.parseInt(seconds));
  }
}
