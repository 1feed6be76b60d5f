package dev.sluice.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.HttpRule;
import dev.sluice.access.RoleGate;
import dev.sluice.access.ServerGates;
import dev.sluice.egress.CredentialClearance;
import dev.sluice.egress.DestinationGate;
import dev.sluice.egress.EntropyFilter;
import dev.sluice.engine.Checks;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.identity.Admission;
import dev.sluice.identity.Agent;
import dev.sluice.identity.Directory;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.opa.OpaFilter;
import dev.sluice.opa.OpaServer;
import dev.sluice.pin.PinRules;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request that goes through the engine as live traffic does, but meets no stored state.
 *
 * @param caller who is taken to have authenticated; if null, whoever the policy makes of nobody
 * @param url if null, the list of hosts and the rules on HTTP requests are not asked
 */
public record Trial(Origin origin, @Nullable Identity caller, @Nullable URI url, boolean asksOpa) {

  /** Judges one JSON-RPC message under the policy that the origin names. */
  public Explanation run(Policies policies, String message) {
    return run(policies, "POST", message);
  }

  /** The same, for a message that is sent with any HTTP method. */
  public Explanation run(Policies policies, String httpMethod, String message) {
    Engine engine = new Engine(() -> policies, checks(), decision -> {});
    Set<String> grants = new LinkedHashSet<>();
    try (Inspection inspection =
        engine.open(origin, headers(httpMethod), Delivery.WHOLE, Delivery.WHOLE)) {
      inspection.exchange().visit().note(AccessFilter.GRANTS, grants);
      if (inspection.requestHeaders(false).join() instanceof Step.Forward) {
        inspection.body(Direction.REQUEST, message.getBytes(UTF_8), true).join();
      }
      Decision decision = requireNonNull(inspection.outcome());
      return new Explanation(decision, List.copyOf(grants), leftOut(decision.exchange()));
    }
  }

  private Checks checks() {
    List<Gate> gates = new ArrayList<>();
    gates.add((Gate.Immediate) (exchange, request) -> identify(exchange));
    gates.add(new RoleGate());
    if (!origin.server().isEmpty()) {
      gates.add(ServerGates.BY_NAME);
    }
    if (url != null) {
      gates.add(ServerGates.BY_DESTINATION);
      gates.addAll(List.of(CredentialClearance.GATE, new DestinationGate(), HttpRule.GATE));
    }
    List<Filter> late = new ArrayList<>(List.of(new EntropyFilter()));
    if (asksOpa) {
      late.add(new OpaFilter(Clock.systemUTC()));
    }
    return new Checks(
        gates, Filter.standard(new InMemoryRateLimitStore(), List.of(new AccessFilter()), late));
  }

  private Verdict identify(Exchange exchange) {
    Directory directory = exchange.policy().get(Directory.SETTING);
    exchange.visit().identify(directory.describe(caller == null ? exchange.identity() : caller));
    return Verdict.ALLOW;
  }

  private Headers headers(String httpMethod) {
    String path = url == null || url.getRawPath().isEmpty() ? "/" : url.getRawPath();
    return new Headers()
        .add(":method", httpMethod)
        .add(":scheme", url == null || url.getScheme() == null ? "" : url.getScheme())
        .add(":authority", url == null ? "" : url.getRawAuthority())
        .add(
            ":path",
            path + (url == null || url.getRawQuery() == null ? "" : "?" + url.getRawQuery()))
        .add("content-type", "application/json");
  }

  private List<Explanation.Unasked> leftOut(Exchange exchange) {
    Policy policy = exchange.policy();
    List<Explanation.Unasked> unasked = new ArrayList<>();
    Agent declared = policy.get(Directory.SETTING).named(exchange.agent());
    if (new Admission(policy).requiresAuthentication()
        || policy.get(Admission.UNKNOWN_AGENTS) == Admission.UnknownAgents.DENY
        || (declared != null && declared.disabled())) {
      unasked.add(new Explanation.Unasked("identity", "the caller is taken as admitted"));
    }
    if (origin.server().isEmpty() && !policy.get(ServerGates.NAMES).isEmpty()) {
      unasked.add(new Explanation.Unasked("servers.names", "add --server"));
    }
    if (url == null && !policy.get(ServerGates.DESTINATIONS).isEmpty()) {
      unasked.add(new Explanation.Unasked("servers.allow", "add --url"));
    }
    if (url == null && Protocol.isEgress(policy)) {
      unasked.add(new Explanation.Unasked("egress", "add --url"));
    }
    if (url == null && !policy.get(HttpRule.ALL).isEmpty()) {
      unasked.add(new Explanation.Unasked("approvals.http", "add --url"));
    }
    if (!asksOpa && policy.get(OpaServer.SETTING).isPresent()) {
      unasked.add(new Explanation.Unasked("access.opa", "add --opa"));
    }
    PinRules pins = PinRules.of(policy);
    if (pins.judgesCalls() || pins.validatesArguments()) {
      unasked.add(new Explanation.Unasked("pins", "see sluice pins list"));
    }
    return unasked;
  }
}
