package dev.sluice.server;

final class ApprovalFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  ApprovalFeature(Means means) {}
}
