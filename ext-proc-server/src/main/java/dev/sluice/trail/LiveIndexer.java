package dev.sluice.trail;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the index up to date in a running Sluice, on a thread of its own. It takes the marks of
 * decisions as they are written, which spares it from parsing their lines. Thread-safe.
 */
public final class LiveIndexer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveIndexer.class);
  private static final Duration PERIOD = Duration.ofSeconds(2);

  /** Lines beyond these are parsed, later. */
  private static final int MOST_WAITING = 1 << 17;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-index"));
  private final Path folder;
  private final Indexer indexer;
  private final Queue<Run> runs = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final AtomicBoolean isDamaged = new AtomicBoolean();
  private volatile long filedUpTo = Long.MIN_VALUE;
  private List<ReceiptFile> indexed = List.of();
  private boolean isFailing;

  public LiveIndexer(Path dataDir) {
    folder = ReceiptFile.folderIn(dataDir);
    indexer = new Indexer(dataDir);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  public void start() {
    thread.scheduleWithFixedDelay(
        this::catchUp, PERIOD.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** For the one thread that writes receipts. It never blocks. */
  public void written(Written batch) {
    List<Marks> marks = new ArrayList<>(batch.entries().size());
    long newest = filedUpTo;
    for (Entry entry : batch.entries()) {
      Marks made = new Marks(entry);
      marks.add(made);
      newest = Math.max(newest, made.position);
    }
    filedUpTo = newest;
    if (!marks.isEmpty() && waiting.get() < MOST_WAITING) {
      waiting.addAndGet(marks.size());
      runs.add(new Run(batch.file().getFileName().toString(), batch.from(), batch.to(), marks));
    }
  }

  /** The highest {@link Position#millis} that this process has put on file. */
  long filedUpTo() {
    return filedUpTo;
  }

  void rebuildSoon() {
    isDamaged.set(true);
  }

  /** One round, which otherwise comes by itself. */
  public synchronized void catchUp() {
    List<Run> taken = new ArrayList<>();
    for (Run run = runs.poll(); run != null; run = runs.poll()) {
      waiting.addAndGet(-run.marks().size());
      taken.add(run);
    }
    try {
      List<ReceiptFile> files = ReceiptFile.in(folder);
      boolean isAfresh = isDamaged.getAndSet(false);
      boolean isMissing = !files.isEmpty() && !Files.exists(Index.in(folder));
      if (isAfresh || isMissing || !files.equals(indexed)) {
        indexer.update(taken, isAfresh);
        // After runs, lines may be left that no run will come for.
        indexed = taken.isEmpty() ? files : List.of();
      }
      isFailing = false;
    } catch (IOException | RuntimeException e) {
      if (!isFailing && !thread.isShutdown()) {
        LOG.warn("New receipts are not indexed, which slows sluice logs: {}", e.getMessage());
      }
      isFailing = true;
    }
  }

  /** What is not yet indexed is left for the next start. */
  @Override
  public void close() {
    thread.shutdownNow();
    if (!Uninterruptibles.awaitTerminationUninterruptibly(thread, Duration.ofSeconds(5))) {
      LOG.warn("Stopping while {} is being written", Index.in(folder));
    }
  }
}
