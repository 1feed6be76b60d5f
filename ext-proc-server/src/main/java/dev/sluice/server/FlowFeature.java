package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Filter;
import dev.sluice.flow.FlowMemory;
import dev.sluice.flow.FlowRoutes;
import dev.sluice.flow.Flows;
import dev.sluice.flow.SourceFilter;
import dev.sluice.flow.Taint;
import dev.sluice.pin.KnownDefinitions;
import dev.sluice.records.Records;
import dev.sluice.session.SessionMemory;
import dev.sluice.state.Tables;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Predicate;

/** Flow labels, and the limits on sources. */
final class FlowFeature implements Feature {
  private final Flows flows;
  private final FlowMemory memory;
  private final FlowRoutes routes;

  FlowFeature(Means means, Predicate<String> isSession) {
    State state = means.state();
    Tables tables = state.tables();
    InstantSource clock = InstantSource.system();
    Records<Taint> taints = state.records("flows.v1", Taint.class);
    flows = new Flows(taints, new KnownDefinitions(tables), state::isBlind, clock, state.spread());
    memory = new FlowMemory(taints, clock);
    routes = new FlowRoutes(taints, isSession, means.policies(), tables::areKnown, clock);
  }

  @Override
  public List<Filter> late() {
    return List.of(new SourceFilter(), (Filter.Immediate) flows::judgeSink);
  }

  /** Last, so that a call that is refused, or not approved, labels nobody. */
  @Override
  public List<Filter> last() {
    return List.of(flows::labelSource);
  }

  @Override
  public void decided(Decision decision) {
    flows.noteActivity(decision.exchange());
  }

  @Override
  public List<Route> routes() {
    return routes.all();
  }

  @Override
  public List<SessionMemory> memories() {
    return List.of(memory);
  }
}
