package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import dev.sluice.engine.Decision;
import dev.sluice.state.RecentStore;
import dev.sluice.trail.DecisionSearch;
import dev.sluice.trail.LiveIndexer;
import dev.sluice.trail.LogRoute;
import dev.sluice.trail.Outbox;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The index of receipts, the sharing of recent decisions, and the route that searches both. */
final class LogFeature implements Feature {
  private static final int TICKS_BETWEEN_BATCHES = 2;

  private final LiveIndexer indexer;
  private final @Nullable Outbox outbox;
  private final LogRoute route;
  private long ticks;

  LogFeature(Means means) {
    RecentStore store = means.state().recent();
    String host = means.environment().getOrDefault("HOSTNAME", "");
    indexer = new LiveIndexer(means.dataDir());
    outbox = store == null ? null : new Outbox(store, host);
    route = new LogRoute(means.dataDir(), indexer, outbox, means.policies());
    indexer.start();
  }

  /** Called on the writer's thread, which it must not hold up. */
  void written(Written batch) {
    indexer.written(batch);
  }

  DecisionSearch search() {
    return route.search();
  }

  @Override
  public void decided(Decision decision) {
    if (outbox != null) {
      outbox.add(Entry.of(decision, Instant.now()));
    }
  }

  @Override
  public void tick() {
    if (outbox != null && ++ticks % TICKS_BETWEEN_BATCHES == 0) {
      outbox.send();
    }
  }

  @Override
  public List<Route> routes() {
    return route.routes();
  }

  @Override
  public void close() {
    route.close();
    indexer.close();
    if (outbox != null) {
      outbox.close();
    }
  }
}
