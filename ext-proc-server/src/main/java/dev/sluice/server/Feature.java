package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.policy.Policies;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** What one part of the product adds to a running Sluice. It holds wiring, and no logic. */
interface Feature extends AutoCloseable {
  /**
   * What features are built from.
   *
   * @param policies those in force, which change at a reload
   */
  record Means(Supplier<Policies> policies, State state, Path dataDir, MeterRegistry meters) {}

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

  default List<Route> routes() {
    return List.of();
  }

  /** Told of policies, at start and at each reload, before they take traffic. It may block. */
  default void prepare(Policies next) {}

  @Override
  default void close() {}
}
