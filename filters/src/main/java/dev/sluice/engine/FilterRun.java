package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Cause;
import dev.sluice.filter.Approver;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Mode;
import java.util.ArrayList;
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
  private final boolean settles;
  private final Verdict[] verdicts;
  private final CompletableFuture<List<Verdict>> result = new CompletableFuture<>();
  private int filter;
  private int message;
  private boolean anyDenied;

  private FilterRun(
      List<Filter> filters,
      List<Message> messages,
      Exchange exchange,
      boolean allOrNothing,
      @Nullable Verdict onHeaders) {
    this.filters = filters;
    this.messages = messages;
    this.exchange = exchange;
    this.allOrNothing = allOrNothing;
    this.settles = onHeaders != null && exchange.policy().mode() == Mode.ENFORCE;
    this.verdicts = new Verdict[messages.size()];
    Arrays.fill(verdicts, onHeaders instanceof Verdict.Ask ? onHeaders : Verdict.ALLOW);
  }

  /**
   * Gives a verdict for each message, and puts no ask to anybody.
   *
   * @param allOrNothing whether one denial stops all; the others are then not fully checked
   */
  static CompletableFuture<List<Verdict>> start(
      List<Filter> filters, List<Message> messages, Exchange exchange, boolean allOrNothing) {
    return new FilterRun(filters, messages, exchange, allOrNothing, null).run();
  }

  /**
   * The same for a request, whose asks go to the approver. An ask on its headers is one of each.
   */
  static CompletableFuture<List<Verdict>> settling(
      List<Filter> filters,
      List<Message> messages,
      Exchange exchange,
      boolean allOrNothing,
      Verdict onHeaders) {
    return new FilterRun(filters, messages, exchange, allOrNothing, onHeaders).run();
  }

  /** An ask that is still open keeps its message back. */
  static Verdict closed(Verdict verdict) {
    if (!(verdict instanceof Verdict.Ask)) {
      return verdict;
    }
    List<Cause> causes = new ArrayList<>(verdict.causes());
    causes.set(0, causes.get(0).awaitingApproval());
    return new Verdict.Deny(causes);
  }

  private CompletableFuture<List<Verdict>> run() {
    advance();
    return result;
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
    if (asked instanceof Approver approver
        && settles
        && verdicts[message] instanceof Verdict.Ask open) {
      // Nobody is asked about a batch that is lost already.
      if (allOrNothing && anyDenied) {
        return completedFuture(Verdict.ALLOW);
      }
      verdicts[message] = Verdict.ALLOW;
      return Failures.guarded(asked, () -> approver.settle(messages.get(message), exchange, open))
          .thenApply(FilterRun::closed);
    }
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
