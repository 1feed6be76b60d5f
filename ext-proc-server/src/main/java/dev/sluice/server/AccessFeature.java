package dev.sluice.server;

import dev.sluice.access.RoleGate;
import dev.sluice.filter.Gate;
import java.util.List;

final class AccessFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  AccessFeature(Means means) {}

  @Override
  public List<Gate> gates() {
    return List.of(new RoleGate());
  }
}
