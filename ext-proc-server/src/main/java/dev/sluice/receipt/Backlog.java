package dev.sluice.receipt;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue between traffic and the writer. The writer takes all of it at once, as a group,
 * and whoever waits for a group shares one future. Thread-safe.
 */
final class Backlog {
  /** Well under the 10 s for which Envoy waits for an answer. */
  static final Duration DEADLINE = Duration.ofSeconds(5);

  private static final CompletableFuture<Boolean> FAILED = completedFuture(false);

  /** What is written together. Once taken, it does not change. */
  static final class Group {
    final List<Pending> decisions = new ArrayList<>();
    final Gap dropped = new Gap();
    int waiters;
    private final CompletableFuture<Boolean> safe = new CompletableFuture<>();
    private long awaitedSince;
    private boolean released;
  }

  private final int capacity;
  private final LongSupplier nanos;
  private final Executor releaser;
  private final Runnable wakeWriter;
  private final Runnable onDropped;
  private Group filling = new Group();
  private Group writing = new Group();
  private boolean stalled;
  private boolean closed;

  /** Waiting requests go on in the {@code releaser}, never on the writer's thread. */
  Backlog(
      int capacity,
      LongSupplier nanos,
      Executor releaser,
      Runnable wakeWriter,
      Runnable onDropped) {
    this.capacity = capacity;
    this.nanos = nanos;
    this.releaser = releaser;
    this.wakeWriter = wakeWriter;
    this.onDropped = onDropped;
  }

  /** Null unless it is {@code awaited}. */
  synchronized @Nullable CompletableFuture<Boolean> add(Pending decision, boolean awaited) {
    if (closed
        || filling.decisions.size() >= capacity
        || (awaited && (stalled || filling.released))) {
      filling.dropped.add(decision.entry().time(), stalled ? Gap.DISK : Gap.QUEUE);
      onDropped.run();
      return awaited ? FAILED : null;
    }
    filling.decisions.add(decision);
    if (awaited && filling.waiters++ == 0) {
      filling.awaitedSince = nanos.getAsLong();
      wakeWriter.run();
    } else if (filling.decisions.size() == capacity / 8) {
      wakeWriter.run();
    }
    return awaited ? filling.safe : null;
  }

  synchronized Group take() {
    writing = filling;
    filling = new Group();
    return writing;
  }

  synchronized void finish(Group group, boolean isSafe) {
    stalled = false;
    release(group, isSafe);
  }

  /**
   * Fails those who have waited too long, and from then on all others at once, until the writer is
   * back. Returns whether this has just begun.
   */
  synchronized boolean expire() {
    if (stalled || !(isLate(writing) || isLate(filling))) {
      return false;
    }
    stalled = true;
    release(writing, false);
    release(filling, false);
    return true;
  }

  synchronized boolean isAwaited() {
    return filling.waiters > 0;
  }

  synchronized boolean isTurningAway() {
    return stalled || filling.decisions.size() >= capacity;
  }

  synchronized void close() {
    closed = true;
  }

  synchronized void abandon() {
    release(writing, false);
    release(filling, false);
  }

  private boolean isLate(Group group) {
    return group.waiters > 0
        && !group.released
        && nanos.getAsLong() - group.awaitedSince >= DEADLINE.toNanos();
  }

  private void release(Group group, boolean isSafe) {
    if (group.waiters > 0 && !group.released) {
      group.released = true;
      releaser.execute(() -> group.safe.complete(isSafe));
    }
  }
}
