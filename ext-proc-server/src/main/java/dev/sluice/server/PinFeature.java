package dev.sluice.server;

final class PinFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  PinFeature(Means means) {}
}
