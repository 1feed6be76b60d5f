package dev.sluice.telemetry;

import com.google.common.util.concurrent.MoreExecutors;
import dev.sluice.engine.Decision;
import dev.sluice.thread.Daemons;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Writes a line for each decision but an allow, on a thread of its own. If the reader of the log
 * stalls, lines are dropped and counted: traffic does not wait for it.
 */
public final class DecisionLog implements Consumer<Decision>, AutoCloseable {
  private static final int MOST_LINES_WAITING = 16_384;

  private final Consumer<String> out;
  private final ExecutorService writer;

  public DecisionLog(Consumer<String> out, Runnable onDrop) {
    this.out = out;
    this.writer =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_LINES_WAITING),
            Daemons.named("sluice-log"),
            (line, pool) -> onDrop.run());
  }

  @Override
  public void accept(Decision decision) {
    if (decision.action() != Decision.Action.ALLOW) {
      String line = DecisionLine.of(decision, Instant.now());
      writer.execute(() -> out.accept(line));
    }
  }

  /** Writes the lines that still wait. */
  @Override
  public void close() {
    MoreExecutors.shutdownAndAwaitTermination(writer, Duration.ofSeconds(10));
  }
}
