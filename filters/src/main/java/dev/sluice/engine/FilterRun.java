package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One payload's way through the filters. Each filter sees every message before the next filter sees
 * any, so that a batch which one of them refuses never reaches the rate limits.
 */
final class FilterRun {
  private static final Logger LOG = LoggerFactory.getLogger(FilterRun.class);
  private static final int FRAMES_LOGGED = 8;
  private static final Verdict FAILED =
      new Verdict.Deny(
          new Cause(BlockReason.PATTERN_UNAVAILABLE, "a check failed inside the firewall")
              .withStatus(503));

  private final List<Filter> filters;
  private final List<Message> messages;
  private final Exchange exchange;
  private final boolean allOrNothing;
  private final Verdict[] verdicts;
  private final CompletableFuture<List<Verdict>> result = new CompletableFuture<>();
  private int filter;
  private int message;
  private boolean anyDenied;

  private FilterRun(
      List<Filter> filters, List<Message> messages, Exchange exchange, boolean allOrNothing) {
    this.filters = filters;
    this.messages = messages;
    this.exchange = exchange;
    this.allOrNothing = allOrNothing;
    this.verdicts = new Verdict[messages.size()];
    Arrays.fill(verdicts, Verdict.ALLOW);
  }

  /**
   * Gives a verdict for each message.
   *
   * @param allOrNothing whether one denial stops all; the others are then not fully checked
   */
  static CompletableFuture<List<Verdict>> start(
      List<Filter> filters, List<Message> messages, Exchange exchange, boolean allOrNothing) {
    FilterRun run = new FilterRun(filters, messages, exchange, allOrNothing);
    run.advance();
    return run.result;
  }

  private void advance() {
    while (filter < filters.size()) {
      if (message == messages.size()) {
        message = 0;
        filter = allOrNothing && anyDenied ? filters.size() : filter + 1;
      } else if (verdicts[message] instanceof Verdict.Deny) {
        message++;
      } else {
        CompletableFuture<Verdict> answer = ask();
        if (!answer.isDone()) {
          answer
              .thenAccept(
                  verdict -> {
                    accept(verdict);
                    advance();
                  })
              .exceptionally(this::abort);
          return;
        }
        accept(answer.join());
      }
    }
    result.complete(Arrays.asList(verdicts));
  }

  private CompletableFuture<Verdict> ask() {
    try {
      return filters
          .get(filter)
          .inspect(messages.get(message), exchange)
          .exceptionally(this::failed);
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      return completedFuture(failed(e));
    }
  }

  private void accept(Verdict verdict) {
    if (!(verdict instanceof Verdict.Allow)) {
      verdicts[message] = Verdict.strictest(List.of(verdicts[message], verdict));
      anyDenied |= verdict instanceof Verdict.Deny;
    }
    message++;
  }

  // The exception's own message may quote traffic, so it stays out of the log.
  private Verdict failed(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    LOG.error(
        "{} failed with {}, so the message is blocked. At {}",
        filters.get(filter).getClass().getName(),
        cause.getClass().getName(),
        Arrays.stream(cause.getStackTrace()).limit(FRAMES_LOGGED).toList());
    return FAILED;
  }

  private @Nullable Void abort(Throwable failure) {
    result.completeExceptionally(failure);
    return null;
  }
}
