package dev.sluice.inspection;

import dev.sluice.engine.Engine;
import dev.sluice.telemetry.Metrics;
import java.util.concurrent.Executor;

/**
 * What all connections of one server share.
 *
 * @param workers for chunks too large to judge on an event loop
 */
record Services(Engine engine, Metrics metrics, Token token, Executor workers) {}
