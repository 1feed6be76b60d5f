package dev.sluice.state;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.state.RowStore.Row;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Every {@link Table}, as this replica knows them. Thread-safe.
 *
 * <p>Each replica holds all rows, and asks the store for those newer than its newest. Of two states
 * of a row, the later wins. So when a store loses rows, by a flush or a failover, the replicas put
 * them back: an agent that was disabled stays so.
 */
public final class Tables {
  /** How often {@link #refresh} is to be called. */
  public static final Duration POLL = Duration.ofMillis(200);

  /** The time in which a write reaches every healthy replica. */
  public static final Duration SPREAD = POLL.multipliedBy(2);

  private static final int PAGE_ROWS = 100;
  private static final int MOST_TRIES = 50;
  private static final char SEPARATOR = '/';

  private final RowStore store;
  private final Map<String, Table> byName = new ConcurrentHashMap<>();
  private final Map<String, Row> rows = new ConcurrentHashMap<>();

  /** The latest version that this replica wrote, until a refresh has looked for it in the store. */
  private final AtomicLong unconfirmed = new AtomicLong();

  private volatile String epoch = "";
  private volatile long seen;
  private volatile boolean known;
  private volatile boolean storeIsBehind;

  public Tables(RowStore store) {
    this.store = store;
  }

  /** A name ends in the version of its values' format, as in {@code pins.v1}, and has no slash. */
  public Table table(String name) {
    return byName.computeIfAbsent(name, unused -> new Table(this, name + SEPARATOR));
  }

  /** False until the store has been read once. Until then every table looks empty. */
  public boolean areKnown() {
    return known;
  }

  /** Takes up other replicas' writes. The next call must wait for this one's future. */
  public CompletableFuture<?> refresh() {
    long written = unconfirmed.get();
    return store
        .after(seen, PAGE_ROWS)
        .thenCompose(
            page -> {
              unconfirmed.compareAndSet(written, 0);
              boolean lostRows =
                  !page.epoch().equals(epoch) || page.latest() < Math.max(seen, written);
              if (!known || lostRows || storeIsBehind) {
                storeIsBehind = false;
                return compareAll(0, null, new HashMap<>())
                    .whenComplete((done, failure) -> storeIsBehind |= failure != null);
              }
              page.rows().forEach(this::adopt);
              seen = lastVersion(page, seen);
              return page.rows().size() < PAGE_ROWS
                  ? completedFuture(true)
                  : refresh().thenApply(done -> true);
            });
  }

  private CompletableFuture<Boolean> compareAll(
      long after, @Nullable String firstEpoch, Map<String, Row> stored) {
    return store
        .after(after, PAGE_ROWS)
        .thenCompose(
            page -> {
              page.rows().forEach(row -> stored.put(row.key(), row));
              String began = requireNonNullElse(firstEpoch, page.epoch());
              if (page.rows().size() == PAGE_ROWS) {
                return compareAll(lastVersion(page, after), began, stored);
              }
              stored.values().forEach(this::adopt);
              epoch = began;
              seen = lastVersion(page, after);
              known = true;
              return restore(stored);
            });
  }

  private CompletableFuture<Boolean> restore(Map<String, Row> stored) {
    CompletableFuture<Boolean> done = completedFuture(true);
    for (Row row : rows.values()) {
      Row theirs = stored.get(row.key());
      String found = theirs == null ? null : theirs.value();
      if (!Objects.equals(found, row.value())) {
        done =
            done.thenCompose(
                unused -> store.swap(row.key(), found, row.value()).thenApply(swap -> true));
      }
    }
    return done;
  }

  private static long lastVersion(RowStore.Page page, long otherwise) {
    return page.rows().isEmpty() ? otherwise : page.rows().get(page.rows().size() - 1).version();
  }

  CompletableFuture<Optional<String>> update(
      String key, @Nullable String cached, Table.Change change) {
    return update(key, cached, cached, change, MOST_TRIES);
  }

  private CompletableFuture<Optional<String>> update(
      String key,
      @Nullable String stored,
      @Nullable String current,
      Table.Change change,
      int tries) {
    String next = change.apply(current);
    if (Objects.equals(next, stored)) {
      return completedFuture(Optional.ofNullable(next));
    }
    if (tries == 0) {
      return CompletableFuture.failedFuture(
          new StateException("too many writers want the same entry"));
    }
    return store
        .swap(key, stored, next)
        .thenCompose(
            swap -> {
              Row latest = adopt(swap.row());
              if (swap.made()) {
                unconfirmed.accumulateAndGet(swap.row().version(), Math::max);
                return completedFuture(Optional.ofNullable(next));
              }
              // A store that has lost a write is no reason to forget it.
              storeIsBehind |= latest.version() > swap.row().version();
              return update(key, swap.row().value(), latest.value(), change, tries - 1);
            });
  }

  /** Returns the later of this row and the one that was known. */
  private synchronized Row adopt(Row row) {
    Row before = rows.get(row.key());
    if (before != null && before.version() >= row.version()) {
      return before;
    }
    int cut = row.key().indexOf(SEPARATOR);
    if (row.version() > 0 && cut > 0) {
      rows.put(row.key(), row);
      table(row.key().substring(0, cut)).adopt(row.key().substring(cut + 1), row.value());
    }
    return row;
  }
}
