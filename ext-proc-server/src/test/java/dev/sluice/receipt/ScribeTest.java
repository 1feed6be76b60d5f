package dev.sluice.receipt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.audit.Entry;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScribeTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Counter lost = new SimpleMeterRegistry().counter("lost");
  private final ExecutorService releaser = Executors.newSingleThreadExecutor();
  private Rig rig;
  private Scribe scribe;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new Rig(folder);
    scribe = new Scribe(rig.archive(), Rig.settings(), nanos::get, releaser, lost);
    scribe.start();
    assertThat(scribe.started.join()).isEmpty();
  }

  @AfterEach
  void stop() {
    scribe.stop();
    releaser.shutdown();
  }

  private CompletableFuture<Boolean> awaited(String tool) {
    return scribe.backlog.add(rig.calls(tool).get(0), true);
  }

  private CompletableFuture<Boolean> hangOn(String tool) {
    rig.syncing.acquireUninterruptibly();
    CompletableFuture<Boolean> stuck = awaited(tool);
    await().pollDelay(Duration.ZERO).until(rig.syncing::hasQueuedThreads);
    return stuck;
  }

  @Test
  void thoseWhoWaitTogetherShareOneSyncAndCannotHoldUpTheWriter() throws IOException {
    CountDownLatch goOn = new CountDownLatch(1);
    var slow = hangOn("first").thenRun(() -> Uninterruptibles.awaitUninterruptibly(goOn));
    int before = rig.syncs.get();
    var group = IntStream.range(0, 50).mapToObj(n -> awaited("t" + n)).toList();

    rig.syncing.release();

    await().until(() -> rig.written.size() == 3);
    assertThat(rig.syncs.get() - before).isEqualTo(2);
    goOn.countDown();
    slow.join();
    assertThat(group).allMatch(CompletableFuture::join);
    assertThat(rig.auditor.entries()).hasSize(51);
  }

  @Test
  void hungDiskFailsWaitersAtTheDeadlineAndLaterOnesAtOnce() {
    CompletableFuture<Boolean> stuck = hangOn("stuck");
    CompletableFuture<Boolean> behind = awaited("behind");
    assertThat(scribe.backlog.expire()).isFalse();

    nanos.addAndGet(Backlog.DEADLINE.toNanos());

    assertThat(scribe.backlog.expire()).isTrue();
    assertThat(List.of(stuck, behind)).noneMatch(CompletableFuture::join);
    assertThat(awaited("late")).isCompletedWithValue(false);
    assertThat(scribe.isFailing()).isTrue();
    rig.syncing.release();
    await().until(() -> awaited("again").join());
    assertThat(scribe.isFailing()).isFalse();
  }

  @Test
  void fullDiskLeavesASignedGapAndShutdownWritesTheRest() throws IOException {
    Instant from = rig.now;
    rig.writesLeft = 0;
    assertThat(awaited("lost").join()).isFalse();
    rig.now = from.plusSeconds(3);
    assertThat(awaited("lost").join()).isFalse();
    assertThat(scribe.isFailing()).isTrue();
    rig.writesLeft = Integer.MAX_VALUE;

    assertThat(scribe.backlog.add(rig.calls("last").get(0), false)).isNull();
    scribe.stop();

    rig.auditor.accepts();
    assertThat(rig.auditor.notices())
        .containsExactly(
            "open", "gap?lost=2;from=" + from + ";to=" + rig.now + ";cause=disk", "close");
    assertThat(rig.auditor.entries()).extracting(Entry::tool).containsExactly("last");
    assertThat(lost.count()).isEqualTo(2);
  }

  @Test
  void fullQueueCountsWhatItDrops() {
    Backlog backlog = new Backlog(2, nanos::get, Runnable::run, () -> {}, lost::increment);
    rig.calls("a", "b", "c").forEach(each -> assertThat(backlog.add(each, false)).isNull());

    assertThat(backlog.add(rig.calls("d").get(0), true)).isCompletedWithValue(false);

    assertThat(backlog.isTurningAway()).isTrue();
    Backlog.Group group = backlog.take();
    assertThat(group.decisions).hasSize(2);
    assertThat(group.dropped.statement()).startsWith("gap?lost=2;").endsWith(";cause=queue");
    assertThat(lost.count()).isEqualTo(2);
  }
}
