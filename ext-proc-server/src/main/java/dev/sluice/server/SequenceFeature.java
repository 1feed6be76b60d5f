package dev.sluice.server;

final class SequenceFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  SequenceFeature(Means means) {}
}
