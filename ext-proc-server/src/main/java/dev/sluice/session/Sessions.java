package dev.sluice.session;

import dev.sluice.records.Kept;
import dev.sluice.records.Records;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every session, and the only way to change one. Thread-safe, and never blocks. */
public final class Sessions {
  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final long REVIEW_MILLIS = 1000;

  /** Opens a table of records. */
  public interface Store {
    <V extends Kept> Records<V> records(String name, Class<V> type);
  }

  /** A change that remembers which moves its last run made, which is the run that was stored. */
  private static final class Edit implements Records.Change<Session> {
    private final String key;
    private final @Nullable Caller newcomer;
    private final long now;
    private final String operator;
    private final UnaryOperator<Session> step;
    private volatile List<TierChange> moves = List.of();

    Edit(
        String key,
        @Nullable Caller newcomer,
        long now,
        String operator,
        UnaryOperator<Session> step) {
      this.key = key;
      this.newcomer = newcomer;
      this.now = now;
      this.operator = operator;
      this.step = step;
    }

    @Override
    public @Nullable Session apply(@Nullable Session stored) {
      Session before = stored == null && newcomer != null ? Session.of(newcomer, now) : stored;
      if (before == null) {
        moves = List.of();
        return null;
      }
      Session after = step.apply(before.at(now));
      moves = TierChange.between(key, before.stay(), after.stay(), now, operator);
      return after;
    }
  }

  private final Records<Session> records;
  private final InstantSource clock;
  private final Consumer<TierChange> listener;
  private final AtomicBoolean dropping = new AtomicBoolean();
  private long reviewedAt;
  private long reviewedRevision = -1;
  private long nextTimer = Long.MAX_VALUE;

  /**
   * The listener hears of each change of tier once, on the replica that stored it, and on a thread
   * that it must not block. While the store is down, each replica tells of the changes it makes.
   */
  public Sessions(Store store, InstantSource clock, Consumer<TierChange> listener) {
    this.records = store.records("sessions.v1", Session.class);
    this.clock = clock;
    this.listener = listener;
  }

  long now() {
    return clock.millis();
  }

  long revision() {
    return records.revision();
  }

  /** As stored, and so without the timers that have ended since. */
  @Nullable Session get(String key) {
    return records.get(key);
  }

  Map<String, Session> all() {
    return records.all();
  }

  /** For traffic. A session that is not there begins, if the caller is given. */
  @SuppressWarnings("FutureReturnValueIgnored") // It never fails.
  void change(String key, @Nullable Caller caller, long now, UnaryOperator<Session> step) {
    // Where a gateway reports no address, all callers would share a key that nobody can release.
    if (key.isEmpty()) {
      return;
    }
    Edit edit = new Edit(key, caller, now, "", step);
    boolean taken = records.change(key, edit);
    if (taken) {
      records.everywhere(key).thenRun(() -> edit.moves.forEach(listener));
    }
    if (!taken && !dropping.getAndSet(true)) {
      LOG.warn("Too many changes to sessions wait for the store, so some are dropped");
    }
  }

  /** For an operator. A session that is not there stays so. */
  CompletableFuture<Records.Outcome<Session>> commit(
      String key, String operator, long now, UnaryOperator<Session> step) {
    Edit edit = new Edit(key, null, now, operator, step);
    return records
        .commit(key, edit)
        .thenApply(
            outcome -> {
              edit.moves.forEach(listener);
              return outcome;
            });
  }

  /**
   * Stores the steps of timers that have ended, so that the listener hears of them. They hold
   * without it. Call it from one thread.
   */
  public void reviewTimers() {
    long now = now();
    long revision = revision();
    if (now < nextTimer && (revision == reviewedRevision || now - reviewedAt < REVIEW_MILLIS)) {
      return;
    }
    reviewedAt = now;
    reviewedRevision = revision;
    nextTimer = Long.MAX_VALUE;
    dropping.set(false);
    all()
        .forEach(
            (key, session) -> {
              if (session.stay().isOver(now)) {
                change(key, null, now, UnaryOperator.identity());
              }
              long end = session.stay().at(now).endsAt();
              nextTimer = end == 0 ? nextTimer : Math.min(nextTimer, end);
            });
  }
}
