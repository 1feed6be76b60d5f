package dev.sluice.server;

import dev.sluice.filter.Gate;
import dev.sluice.trace.TraceVariables;
import dev.sluice.trace.Tracing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** OpenTelemetry spans. While they are off, no class of the SDK is loaded. */
final class TraceFeature implements Feature {
  private final @Nullable Tracing tracing;

  TraceFeature(Means means) {
    TraceVariables variables = new TraceVariables(means.environment());
    tracing = variables.askForSpans() ? Tracing.start(variables, means.meters()) : null;
  }

  @Override
  public List<Gate> gates() {
    return tracing == null ? List.of() : List.of(tracing.gate());
  }

  @Override
  public void tick() {
    if (tracing != null) {
      tracing.tick();
    }
  }

  @Override
  public void close() {
    if (tracing != null) {
      tracing.close();
    }
  }
}
