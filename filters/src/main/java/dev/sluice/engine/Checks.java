package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Everything that an engine asks about an exchange, each list in its order. */
public record Checks(List<Gate> gates, List<Filter> filters) {
  Secrets secretsOn(Policy policy, Origin origin) {
    for (Gate gate : gates) {
      if (gate instanceof Secrets.Keeper keeper) {
        return keeper.secretsOn(policy, origin);
      }
    }
    return Secrets.NONE;
  }

  CompletableFuture<Verdict> admit(Exchange exchange, Headers request, Verdict sofar) {
    return admit(0, sofar, exchange, request);
  }

  private CompletableFuture<Verdict> admit(
      int next, Verdict sofar, Exchange exchange, Headers request) {
    if (next == gates.size() || exchange.visit().served() != null) {
      return completedFuture(sofar);
    }
    Gate gate = gates.get(next);
    if (sofar instanceof Verdict.Deny && !gate.runsAfterRefusal()) {
      return admit(next + 1, sofar, exchange, request);
    }
    return Failures.guarded(gate, () -> gate.admit(exchange, request))
        .thenCompose(
            verdict ->
                admit(
                    next + 1,
                    isBinding(verdict) ? verdict : Verdict.stricter(sofar, verdict),
                    exchange,
                    request));
  }

  private static boolean isBinding(Verdict verdict) {
    return verdict instanceof Verdict.Deny && verdict.causes().get(0).isBinding();
  }
}
