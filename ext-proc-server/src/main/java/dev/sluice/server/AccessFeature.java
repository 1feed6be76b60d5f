package dev.sluice.server;

final class AccessFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  AccessFeature(Means means) {}
}
