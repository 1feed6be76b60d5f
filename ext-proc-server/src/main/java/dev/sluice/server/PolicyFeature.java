package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import dev.sluice.explain.PolicyRoutes;
import dev.sluice.explain.SeenRoutes;
import java.time.InstantSource;
import java.util.List;

/** Shows what is in force, and tries calls against it. */
final class PolicyFeature implements Feature {
  private final SeenRoutes seen = new SeenRoutes(InstantSource.system());
  private final PolicyRoutes routes;

  PolicyFeature(Means means) {
    routes = new PolicyRoutes(means.inForce(), seen);
  }

  @Override
  public List<Route> routes() {
    return routes.all();
  }

  @Override
  public void decided(Decision decision) {
    seen.note(decision.exchange());
  }
}
