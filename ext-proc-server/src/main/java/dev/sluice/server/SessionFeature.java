package dev.sluice.server;

import dev.sluice.session.SessionMemory;
import java.util.List;

final class SessionFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  SessionFeature(Means means, List<SessionMemory> memories) {}

  boolean knows(String key) {
    return key.isEmpty();
  }
}
