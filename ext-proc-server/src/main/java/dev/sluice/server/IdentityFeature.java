package dev.sluice.server;

final class IdentityFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  IdentityFeature(Means means) {}
}
