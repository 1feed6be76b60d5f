package dev.sluice.server;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.RoleGate;
import dev.sluice.access.ServerGates;
import dev.sluice.access.UnlistedFilter;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.opa.OpaFilter;
import dev.sluice.opa.OpaServer;
import dev.sluice.policy.Policies;
import java.time.Clock;
import java.util.List;

final class AccessFeature implements Feature {
  private final OpaFilter opa = new OpaFilter(Clock.systemUTC());

  @SuppressWarnings("UnusedVariable") // Access keeps no state.
  AccessFeature(Means means) {}

  @Override
  public List<Gate> gates() {
    return List.of(new RoleGate(), ServerGates.BY_NAME, ServerGates.BY_DESTINATION);
  }

  @Override
  public List<Filter> early() {
    return List.of(
        new AccessFilter(),
        new UnlistedFilter(policy -> policy.get(OpaServer.SETTING).isPresent()));
  }

  /** Late, so that what the scan blocks is not sent to OPA. */
  @Override
  public List<Filter> late() {
    return List.of(opa);
  }

  @Override
  public void prepare(Policies next) {
    opa.prepare(next);
  }
}
