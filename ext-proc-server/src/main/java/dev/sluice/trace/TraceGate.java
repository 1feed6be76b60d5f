package dev.sluice.trace;

import dev.sluice.engine.Witness;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Headers;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Tracer;
import java.time.InstantSource;

/** Gives every exchange a witness, and lets all of them by. */
final class TraceGate implements Gate.Immediate {
  /**
   * What the traces of all exchanges share.
   *
   * @param onEnd runs for each sampled span
   */
  record Means(
      Tracer tracer,
      Parents parents,
      ServerRequests serverRequests,
      InstantSource clock,
      Runnable onEnd) {}

  private final Means means;

  TraceGate(OpenTelemetry sdk, InstantSource clock, Runnable onEnd) {
    Parents parents = new Parents(sdk.getPropagators().getTextMapPropagator());
    means =
        new Means(sdk.getTracer("dev.sluice"), parents, new ServerRequests(clock), clock, onEnd);
  }

  ServerRequests serverRequests() {
    return means.serverRequests();
  }

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    ExchangeTrace trace = new ExchangeTrace(means, exchange);
    Visit visit = exchange.visit();
    visit.note(Witness.SLOT, trace);
    visit.watchResponse((response, edits) -> trace.responded(response));
    visit.onEnd(trace::end);
    return Verdict.ALLOW;
  }

  @Override
  public boolean runsAfterRefusal() {
    return true;
  }
}
