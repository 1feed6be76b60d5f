package dev.sluice.server;

final class CredentialFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  CredentialFeature(Means means) {}
}
