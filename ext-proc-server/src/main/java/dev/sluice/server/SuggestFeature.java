package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.suggest.SuggestRoute;
import java.util.List;

/** The route that drafts a policy and a lock file from the trail. */
final class SuggestFeature implements Feature {
  private final SuggestRoute route;

  SuggestFeature(Means means, LogFeature logs, PinFeature pins) {
    route = new SuggestRoute(logs::search, means.dataDir(), pins.store(), means.policies());
  }

  @Override
  public List<Route> routes() {
    return List.of(route.route());
  }

  @Override
  public void close() {
    route.close();
  }
}
