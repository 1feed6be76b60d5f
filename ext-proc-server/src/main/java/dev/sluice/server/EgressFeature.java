package dev.sluice.server;

/** Checks on where a request goes. */
final class EgressFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  EgressFeature(Means means) {}
}
