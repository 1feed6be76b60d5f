package dev.sluice.server;

/** Counts over time, for the overview. */
final class StatsFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  StatsFeature(Means means) {}
}
