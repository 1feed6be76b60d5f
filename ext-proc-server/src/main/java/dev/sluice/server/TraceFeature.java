package dev.sluice.server;

final class TraceFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  TraceFeature(Means means) {}
}
