package dev.sluice.server;

/** Shows what is in force, and tries calls against it. */
final class PolicyFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  PolicyFeature(Means means) {}
}
