package dev.sluice.server;

/** Checks on what agents send each other. */
final class A2aFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  A2aFeature(Means means) {}
}
