package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Engine;
import dev.sluice.explain.InForce;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.policy.Policies;
import dev.sluice.session.SessionMemory;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What one part of the product adds to a running Sluice. It holds wiring, and no logic. */
interface Feature extends AutoCloseable {
  /**
   * What features are built from.
   *
   * @param policies those in force, which change at a reload
   * @param inForce the same, with how the configuration arrives at them
   * @param engine can be had once every feature is built
   */
  record Means(
      Supplier<Policies> policies,
      Supplier<InForce> inForce,
      State state,
      Path dataDir,
      MeterRegistry meters,
      OpenExchanges open,
      Supplier<Engine> engine,
      Map<String, String> environment) {}

  default List<Gate> gates() {
    return List.of();
  }

  /** Filters that run before a message's content is scanned. */
  default List<Filter> early() {
    return List.of();
  }

  /** Filters that run after the scan, and before the limits. */
  default List<Filter> late() {
    return List.of();
  }

  /** Filters that see only what a person has approved, if one was asked. Only the limits follow. */
  default List<Filter> last() {
    return List.of();
  }

  default List<Route> routes() {
    return List.of();
  }

  default List<SessionMemory> memories() {
    return List.of();
  }

  /** Hears of every decision, on a thread that it must not block. */
  default void decided(Decision decision) {}

  /** Called ten times a second, on one thread that all features share and none may block. */
  default void tick() {}

  /** Told of policies, at start and at each reload, before they take traffic. It may block. */
  default void prepare(Policies next) {}

  @Override
  default void close() {}
}
