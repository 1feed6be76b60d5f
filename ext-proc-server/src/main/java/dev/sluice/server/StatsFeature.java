package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import dev.sluice.stats.Stats;
import java.time.InstantSource;
import java.util.List;

/** Counts over time, for the overview. */
final class StatsFeature implements Feature {
  private final Stats stats;

  StatsFeature(Means means) {
    stats = new Stats(means.meters(), InstantSource.system());
  }

  @Override
  public void decided(Decision decision) {
    stats.count(decision);
  }

  @Override
  public void tick() {
    stats.sample();
  }

  @Override
  public List<Route> routes() {
    return List.of(stats.route());
  }
}
