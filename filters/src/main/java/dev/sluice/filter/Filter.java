package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.limit.RateLimitStore;
import dev.sluice.mcp.Message;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** One check on a message. It never blocks its thread, and knows nothing of monitor mode. */
public interface Filter {
  /** An exception, thrown or in the future, blocks the message. */
  CompletableFuture<Verdict> inspect(Message message, Exchange exchange);

  /** A filter that needs no shared state, and so answers at once. */
  interface Immediate extends Filter {
    Verdict judge(Message message, Exchange exchange);

    @Override
    default CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
      return completedFuture(judge(message, exchange));
    }
  }

  /** The filters that read content alone. */
  static List<Filter> detecting() {
    return List.of(new ToolDefinitionFilter(), new ContentFilter());
  }

  /** The filters that need no state but the limits. */
  static List<Filter> standard(RateLimitStore rateLimits) {
    return standard(rateLimits, List.of(), List.of());
  }

  /**
   * Sluice's filters, in order. Limits come last, so that a blocked call uses none up.
   *
   * @param early what decides without reading content, and so may spare the scan
   * @param late what should see only messages that the scan let by
   */
  static List<Filter> standard(RateLimitStore rateLimits, List<Filter> early, List<Filter> late) {
    return Stream.of(
            List.of(new LeaseFilter(), new ToolDefinitionFilter(), new ToolAccessFilter()),
            early,
            List.of(new ContentFilter()),
            late,
            List.of(new RateLimitFilter(rateLimits)))
        .<Filter>flatMap(List::stream)
        .toList();
  }
}
