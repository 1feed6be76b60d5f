package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What becomes of a gate or a filter that throws: it blocks, and the log says where. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(FilterRun.class);
  private static final int FRAMES_LOGGED = 8;
  private static final Verdict FAILED =
      new Verdict.Deny(
          new Cause(BlockReason.PATTERN_UNAVAILABLE, "a check failed inside the firewall")
              .withStatus(503));

  private Failures() {}

  static CompletableFuture<Verdict> guarded(
      Object check, Supplier<CompletableFuture<Verdict>> question) {
    try {
      return question.get().exceptionally(failure -> failed(check, failure));
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      return completedFuture(failed(check, e));
    }
  }

  // The exception's own message may quote traffic, so it stays out of the log.
  private static Verdict failed(Object check, Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    LOG.error(
        "{} failed with {}, so the message is blocked. At {}",
        check.getClass().getName(),
        cause.getClass().getName(),
        Arrays.stream(cause.getStackTrace()).limit(FRAMES_LOGGED).toList());
    return FAILED;
  }
}
