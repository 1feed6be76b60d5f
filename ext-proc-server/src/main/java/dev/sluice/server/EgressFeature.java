package dev.sluice.server;

import dev.sluice.egress.CredentialClearance;
import dev.sluice.egress.DestinationGate;
import dev.sluice.egress.EntropyFilter;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import java.util.List;

/** Checks on where a request goes. */
final class EgressFeature implements Feature {
  @Override
  public List<Gate> gates() {
    return List.of(CredentialClearance.GATE, new DestinationGate());
  }

  /** Late, so that a secret which a rule knows is reported as that. */
  @Override
  public List<Filter> late() {
    return List.of(new EntropyFilter());
  }
}
