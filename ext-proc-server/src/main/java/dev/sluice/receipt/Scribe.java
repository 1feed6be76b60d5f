package dev.sluice.receipt;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.thread.Daemons;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that signs and writes. Unless somebody waits, it wakes ten times a second and syncs
 * once a second. It is never interrupted, which would close its files.
 */
final class Scribe {
  private static final Logger LOG = LoggerFactory.getLogger(Scribe.class);
  private static final int CAPACITY = 32_768;
  private static final int MOST_AT_ONCE = 1024;
  private static final int MOST_ERRANDS = 16;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  /** With several callers at once, a short wait saves more in syncs than it costs. */
  private static final long GATHERING = TimeUnit.MILLISECONDS.toNanos(3);

  /** Work on the archive for the admin API. */
  interface Errand {
    JsonNode run(Archive archive, ReceiptSettings settings) throws IOException;
  }

  private record Request(Errand errand, CompletableFuture<JsonNode> answer) {}

  /** Ends with what kept the first session from opening, or with the empty string. */
  final CompletableFuture<String> started = new CompletableFuture<>();

  final Backlog backlog;
  private final Archive archive;
  private final Executor releaser;
  private final Counter lost;
  private final Thread thread = Daemons.named("sluice-receipts").newThread(this::run);
  private final BlockingQueue<Request> requests = new ArrayBlockingQueue<>(MOST_ERRANDS);
  private volatile ReceiptSettings settings;
  private volatile boolean stopping;
  private volatile String problem = "";
  private Gap gap = new Gap();
  private long nextUpkeep = System.nanoTime();
  private long nextPruning = nextUpkeep;
  private long writtenSincePruning;
  private String announced = "";

  Scribe(
      Archive archive,
      ReceiptSettings settings,
      LongSupplier nanos,
      Executor releaser,
      Counter lost) {
    this.archive = archive;
    this.settings = settings;
    this.releaser = releaser;
    this.lost = lost;
    backlog =
        new Backlog(CAPACITY, nanos, releaser, () -> LockSupport.unpark(thread), lost::increment);
  }

  void start() {
    thread.start();
  }

  void adopt(ReceiptSettings next) {
    settings = next;
  }

  boolean isFailing() {
    return !problem.isEmpty() || backlog.isTurningAway();
  }

  JsonNode publicKeys() {
    return archive.publicKeys();
  }

  /** Runs once what has been decided so far is written. */
  CompletableFuture<JsonNode> ask(Errand errand) {
    Request request = new Request(errand, new CompletableFuture<>());
    if (!requests.offer(request)) {
      return CompletableFuture.failedFuture(new IOException("the writer is busy"));
    }
    LockSupport.unpark(thread);
    return request.answer().orTimeout(Backlog.DEADLINE.toSeconds(), TimeUnit.SECONDS);
  }

  /** Writes what is left and closes the session, unless the disk hangs. */
  void stop() {
    backlog.close();
    stopping = true;
    LockSupport.unpark(thread);
    Uninterruptibles.joinUninterruptibly(thread, Backlog.DEADLINE);
    if (thread.isAlive()) {
      LOG.error("The disk does not answer, so the last receipts may be missing");
      backlog.abandon();
    }
  }

  private void run() {
    attempt(() -> archive.prepare(settings));
    started.complete(problem);
    while (!stopping) {
      long start = System.nanoTime();
      List<Request> asked = new ArrayList<>();
      requests.drainTo(asked);
      int waiters = writeGroup();
      asked.forEach(this::answer);
      keepUp();
      if (waiters > 1) {
        Uninterruptibles.sleepUninterruptibly(
            start + GATHERING - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
      // A lock that was waited for meanwhile may have used up the call to wake.
      if (!backlog.isAwaited() && requests.isEmpty() && !stopping) {
        LockSupport.parkNanos(PAUSE);
      }
    }
    writeGroup();
    attempt(() -> archive.end("shutdown", settings));
    attempt(archive::close);
    if (gap.lost() > 0) {
      LOG.error("Receipts are missing, and the chain could not be told: {}", gap.statement());
    }
  }

  private int writeGroup() {
    Backlog.Group group = backlog.take();
    ReceiptSettings now = settings;
    boolean isSafe = true;
    for (List<Pending> part : Lists.partition(group.decisions, MOST_AT_ONCE)) {
      if (!write(part, group.waiters > 0, now)) {
        isSafe = false;
        part.forEach(each -> gap.add(each.entry().time(), Gap.DISK));
        lost.increment(part.size());
      }
    }
    backlog.finish(group, isSafe);
    if (!isSafe && group.waiters > 0) {
      archive.countFailedCommit(group.waiters);
    }
    gap.add(group.dropped);
    if (gap.lost() > 0 && isSafe) {
      write(List.of(), true, now);
    }
    writtenSincePruning += group.decisions.size();
    return group.waiters;
  }

  private boolean write(List<Pending> decisions, boolean sync, ReceiptSettings now) {
    String statement = gap.lost() == 0 ? null : gap.statement();
    boolean written =
        attempt(
            () -> {
              archive.prepare(now);
              archive.write(statement, decisions, sync, now);
            });
    if (written) {
      if (statement != null) {
        LOG.warn("The receipt chain has a gap: {}", statement);
        gap = new Gap();
      }
      recovered();
    }
    return written;
  }

  private void keepUp() {
    long now = System.nanoTime();
    if (now - nextUpkeep < 0) {
      return;
    }
    nextUpkeep = now + SECOND;
    ReceiptSettings current = settings;
    boolean wasFailing = !problem.isEmpty();
    boolean isWell =
        attempt(
            () -> {
              archive.prepare(current);
              archive.write(null, List.of(), false, current);
              archive.sync();
            });
    if (isWell && gap.lost() == 0) {
      recovered();
    }
    String policyHash = requireNonNullElse(archive.policyHash(current), announced);
    boolean reloaded = !policyHash.equals(announced);
    if (reloaded) {
      announced = policyHash;
      LOG.info("Receipts name this configuration by the policy_hash {}", policyHash);
    }
    // A receipt has about 1 KB, so this is about once for each file.
    boolean hasGrown = writtenSincePruning << 10 >= current.largestFile();
    if (hasGrown || reloaded || wasFailing || now - nextPruning >= 0) {
      nextPruning = now + 60 * SECOND;
      writtenSincePruning = 0;
      try {
        archive.prune(current);
      } catch (IOException | RuntimeException e) {
        if (!wasFailing) {
          LOG.error("Old receipts cannot be removed: {}", Disk.why(e));
        }
      }
    }
  }

  private void answer(Request request) {
    if (request.answer().isDone()) {
      return;
    }
    try {
      archive.prepare(settings);
      JsonNode answer = request.errand().run(archive, settings);
      releaser.execute(() -> request.answer().complete(answer));
    } catch (IOException | RuntimeException e) {
      releaser.execute(() -> request.answer().completeExceptionally(e));
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private boolean attempt(Work work) {
    try {
      work.run();
      return true;
    } catch (IOException | RuntimeException e) {
      if (problem.isEmpty()) {
        LOG.error(
            "Receipts cannot be written, so {} until that is mended: {}",
            settings.required() ? "requests are blocked" : "decisions go unrecorded",
            Disk.why(e));
      }
      problem = Disk.why(e);
      return false;
    }
  }

  private void recovered() {
    if (!problem.isEmpty()) {
      problem = "";
      LOG.info("Receipts are written again");
    }
  }
}
