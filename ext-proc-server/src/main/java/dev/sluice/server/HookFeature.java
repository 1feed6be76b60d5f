package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.hook.Hook;
import java.util.List;

/** Decisions for callers that do not speak MCP. */
final class HookFeature implements Feature {
  private final Hook hook;

  HookFeature(Means means) {
    hook = new Hook(means.policies(), means.engine());
  }

  @Override
  public List<Route> routes() {
    return List.of(hook.route());
  }
}
