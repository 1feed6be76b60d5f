package dev.sluice.server;

final class KillSwitchFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  KillSwitchFeature(Means means) {}
}
