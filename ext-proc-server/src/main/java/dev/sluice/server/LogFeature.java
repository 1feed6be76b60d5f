package dev.sluice.server;

import dev.sluice.audit.Written;

final class LogFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  LogFeature(Means means) {}

  /** Called on the writer's thread, which it must not hold up. */
  @SuppressWarnings("UnusedVariable")
  void written(Written batch) {}
}
