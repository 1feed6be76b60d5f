package dev.sluice.server;

final class HookFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  HookFeature(Means means) {}
}
