package dev.sluice.engine;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One payload's way through the filters. Each filter sees every message before the next filter sees
 * any, so that a batch which one of them refuses never reaches the rate limits.
 */
final class FilterRun {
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
    Filter asked = filters.get(filter);
    return Failures.guarded(asked, () -> asked.inspect(messages.get(message), exchange));
  }

  private void accept(Verdict verdict) {
    if (!(verdict instanceof Verdict.Allow)) {
      verdicts[message] = Verdict.strictest(List.of(verdicts[message], verdict));
      anyDenied |= verdict instanceof Verdict.Deny;
    }
    message++;
  }

  private @Nullable Void abort(Throwable failure) {
    result.completeExceptionally(failure);
    return null;
  }
}
