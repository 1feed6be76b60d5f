package dev.sluice.extproc;

import dev.sluice.engine.Engine;
import dev.sluice.telemetry.Metrics;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;

/**
 * What all streams of one server share.
 *
 * @param workers for chunks too large to judge on an event loop
 */
record Services(
    Engine engine,
    Metrics metrics,
    EnvoySettings settings,
    Executor workers,
    ScheduledExecutorService timers) {}
