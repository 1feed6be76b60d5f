package dev.sluice.trail;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.Entry;
import dev.sluice.state.RecentStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends this replica's decisions to Redis in bounded batches. Thread-safe, and never blocks. */
public final class Outbox implements AutoCloseable {
  /** For each shelf. Beyond it, the oldest are dropped. */
  static final int MOST_WAITING = 1024;

  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

  /** Rate limits share the connection, and would wait behind more. */
  private static final int BATCH_BYTES = 64 << 10;

  private static final Duration LAST_WAIT = Duration.ofSeconds(1);

  final String process = Long.toHexString(ThreadLocalRandom.current().nextLong());
  final RecentStore store;
  private final String replica;
  private final Map<Shelf, Tray> trays = new EnumMap<>(Shelf.class);
  private long unnamed;

  /** Takes this replica's name, which may be empty. */
  public Outbox(RecentStore store, String replica) {
    this.store = store;
    this.replica = replica;
    for (Shelf shelf : Shelf.values()) {
      trays.put(shelf, new Tray(shelf));
    }
  }

  public void add(Entry entry) {
    Tray tray = requireNonNull(trays.get(Shelf.of(entry.action())));
    while (!tray.waiting.offer(entry)) {
      if (tray.waiting.poll() != null) {
        tray.leftOut.incrementAndGet();
      }
    }
  }

  /** Makes at most one call for each shelf, and none while its last is unanswered. */
  public synchronized void send() {
    trays.values().forEach(Tray::send);
  }

  /** Gives the last decisions a moment to get there. */
  @Override
  public synchronized void close() {
    long deadline = System.nanoTime() + LAST_WAIT.toNanos();
    try {
      for (Tray tray : trays.values()) {
        do {
          tray.send();
          tray.call.get(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS);
        } while (!tray.waiting.isEmpty() && System.nanoTime() - deadline < 0);
      }
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Other replicas will not see the last decisions of this one", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Row rowOf(Entry entry) {
    // An allow has no id unless it gets a receipt.
    Position position =
        entry.id().isEmpty()
            ? new Position(
                entry.time().toEpochMilli(), process + HexFormat.of().toHexDigits(unnamed++))
            : Position.of(entry);
    return new Row(position, entry, replica);
  }

  private final class Tray {
    final Shelf shelf;
    final BlockingQueue<Entry> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    final AtomicLong leftOut = new AtomicLong();
    List<String> batch = List.of();
    CompletableFuture<?> call = CompletableFuture.completedFuture(null);

    Tray(Shelf shelf) {
      this.shelf = shelf;
    }

    void send() {
      if (!call.isDone()) {
        return;
      }
      if (!call.isCompletedExceptionally()) {
        batch = nextBatch();
      }
      if (!batch.isEmpty()) {
        call = store.add(shelf.key(), shelf.room, batch);
      }
    }

    List<String> nextBatch() {
      List<String> texts = new ArrayList<>();
      for (int bytes = 0; texts.size() < shelf.batch && bytes < BATCH_BYTES; ) {
        Entry entry = waiting.poll();
        if (entry == null) {
          break;
        }
        String text = new Shared(rowOf(entry), process, leftOut.getAndSet(0)).toText();
        texts.add(text);
        bytes += text.length();
      }
      return texts;
    }
  }
}
