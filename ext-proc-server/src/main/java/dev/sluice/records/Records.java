package dev.sluice.records;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.state.StateException;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * About 16,000 records by key, shared by replicas and outliving restarts. Reading costs no trip to
 * the store. Thread-safe, and never blocks.
 *
 * <p>What traffic changes holds on this replica at once, as a draft, and is stored behind it. A
 * key's changes share one write, and few writes run at a time, so a flood cannot hold up an
 * operator's. While the store is down, drafts wait for {@link #retry}.
 */
public final class Records<V extends Kept> {
  private static final int MOST_DRAFTS = 10_000;
  private static final int MOST_CHANGES = 256;
  private static final int MOST_WRITES = 4;

  /** From a record to the next; null is none. It may run again, on what another replica wrote. */
  public interface Change<V> {
    @Nullable V apply(@Nullable V record);
  }

  /** What a change found in the store, and what it left there. */
  public record Outcome<V>(@Nullable V before, @Nullable V after) {}

  private final class Draft {
    final List<Change<V>> changes = new ArrayList<>();
    volatile @Nullable V record;
    CompletableFuture<Boolean> nextWrite = new CompletableFuture<>();
    boolean beingWritten;
  }

  private final Shelves<V> shelves;
  private final Duration spread;
  private final Map<String, Draft> drafts = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<Boolean>> spreading = new ConcurrentHashMap<>();
  private final Set<String> due = new LinkedHashSet<>();
  private final AtomicLong drafted = new AtomicLong();
  private int writes;
  private boolean starting;

  /**
   * Opens a table of records.
   *
   * @param name ends in the version of the records' format, as in {@code sessions.v1}
   * @param spread the time in which a write reaches the other replicas; zero if there are none
   */
  public Records(Tables tables, String name, Class<V> type, InstantSource clock, Duration spread) {
    this.shelves = new Shelves<>(tables, name, type, clock);
    this.spread = spread;
  }

  public @Nullable V get(String key) {
    Draft draft = drafts.get(key);
    return draft == null ? shelves.get(key) : shelves.live(draft.record);
  }

  /** A copy, in the order of the keys. */
  public Map<String, V> all() {
    Map<String, V> all = shelves.all();
    drafts.keySet().forEach(key -> all.compute(key, (same, stored) -> get(key)));
    return all;
  }

  /** Grows whenever a record changes, here or on another replica; but not when one expires. */
  public long revision() {
    return shelves.revision() + drafted.get();
  }

  /**
   * Changes a record for an operator, or where two replicas must not both succeed. The future fails
   * with a {@link StateException} while the store is down.
   */
  public CompletableFuture<Outcome<V>> commit(String key, Change<V> change) {
    // A draft that was stored later would undo this.
    Draft draft = drafts.get(key);
    CompletableFuture<Boolean> earlier = draft == null ? completedFuture(true) : flush(key);
    return earlier
        .thenCompose(stored -> stored ? shelves.update(key, change) : unstored())
        .whenComplete(
            (outcome, failure) -> {
              redraft(key);
              if (failure == null && !Objects.equals(outcome.before(), outcome.after())) {
                awaitSpread(key, completedFuture(true));
              }
            });
  }

  private static <T> CompletableFuture<T> unstored() {
    return CompletableFuture.failedFuture(new StateException("the store cannot be written"));
  }

  /**
   * Changes a record for traffic. A change that changes nothing costs nothing.
   *
   * @return false if too many changes wait for the store, so that this one was dropped
   */
  public boolean change(String key, Change<V> change) {
    synchronized (this) {
      V before = get(key);
      V after = change.apply(before);
      if (Objects.equals(before, after)) {
        return true;
      }
      Draft draft = drafts.get(key);
      if (draft == null ? drafts.size() >= MOST_DRAFTS : !makeRoomIn(draft, key)) {
        return false;
      }
      draft = draft == null ? new Draft() : draft;
      draft.record = after;
      draft.changes.add(change);
      drafts.put(key, draft);
      drafted.incrementAndGet();
      due.add(key);
      awaitSpread(key, draft.nextWrite);
    }
    startWrites();
    return true;
  }

  /** In a long outage, changes give way to their result. That yields to another replica's write. */
  private boolean makeRoomIn(Draft draft, String key) {
    if (draft.changes.size() >= MOST_CHANGES && !draft.beingWritten) {
      V base = shelves.get(key);
      V result = draft.record;
      draft.changes.clear();
      draft.changes.add(stored -> stored == null || stored.equals(base) ? result : stored);
    }
    return draft.changes.size() < MOST_CHANGES;
  }

  /**
   * Completes once every healthy replica has what was changed here, or the write has failed. It is
   * done already where there is one replica, and never fails.
   */
  public CompletableFuture<?> everywhere(String key) {
    return spreading.getOrDefault(key, completedFuture(true));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Neither future fails.
  private synchronized void awaitSpread(String key, CompletableFuture<Boolean> write) {
    if (!spread.isZero()) {
      CompletableFuture<Boolean> done =
          write.thenCompose(
              stored ->
                  new CompletableFuture<Boolean>()
                      .completeOnTimeout(
                          true, stored ? spread.toNanos() : 0, TimeUnit.NANOSECONDS));
      spreading.put(key, done);
      done.thenRun(() -> spreading.remove(key, done));
    }
  }

  /** Tries again to store what could not be. */
  public void retry() {
    synchronized (this) {
      due.addAll(drafts.keySet());
    }
    startWrites();
  }

  private CompletableFuture<Boolean> flush(String key) {
    CompletableFuture<Boolean> write;
    synchronized (this) {
      Draft draft = drafts.get(key);
      if (draft == null) {
        return completedFuture(true);
      }
      write = draft.nextWrite;
      due.add(key);
    }
    startWrites();
    return write;
  }

  private synchronized void redraft(String key) {
    Draft draft = drafts.get(key);
    if (draft != null && !draft.beingWritten) {
      draft.record = applyAll(draft.changes, shelves.get(key));
      drafted.incrementAndGet();
    }
  }

  private @Nullable V applyAll(List<Change<V>> changes, @Nullable V record) {
    V result = record;
    for (Change<V> change : changes) {
      result = change.apply(result);
    }
    return result;
  }

  // A loop, since a store that is down fails at once, and each failure leads back here.
  private void startWrites() {
    synchronized (this) {
      if (starting) {
        return;
      }
      starting = true;
    }
    for (Runnable write = nextWrite(); write != null; write = nextWrite()) {
      write.run();
    }
  }

  private synchronized @Nullable Runnable nextWrite() {
    for (Iterator<String> keys = due.iterator(); keys.hasNext() && writes < MOST_WRITES; ) {
      String key = keys.next();
      Draft draft = requireNonNull(drafts.get(key));
      if (!draft.beingWritten) {
        keys.remove();
        writes++;
        draft.beingWritten = true;
        List<Change<V>> changes = List.copyOf(draft.changes);
        CompletableFuture<Boolean> write = draft.nextWrite;
        draft.nextWrite = new CompletableFuture<>();
        return () -> write(key, changes, write);
      }
    }
    starting = false;
    return null;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure is handled here.
  private void write(String key, List<Change<V>> changes, CompletableFuture<Boolean> write) {
    shelves
        .update(key, record -> applyAll(changes, record))
        .whenComplete(
            (outcome, failure) -> {
              written(key, failure == null ? changes.size() : 0);
              write.complete(failure == null);
              startWrites();
            });
  }

  private synchronized void written(String key, int changes) {
    Draft draft = requireNonNull(drafts.get(key));
    writes--;
    draft.beingWritten = false;
    draft.changes.subList(0, changes).clear();
    redraft(key);
    // What has expired meanwhile needs no store, and must make room where there is none.
    if (shelves.live(draft.record) == null && shelves.get(key) == null) {
      draft.changes.clear();
    }
    if (draft.changes.isEmpty() && !due.contains(key)) {
      drafts.remove(key);
    }
  }
}
