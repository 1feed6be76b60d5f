package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.limit.RateLimitStore;
import dev.sluice.mcp.Message;
import java.util.List;
import java.util.concurrent.CompletableFuture;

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

  /** Sluice's filters, in order. Rate limits come last, so that a blocked call uses none up. */
  static List<Filter> standard(RateLimitStore rateLimits) {
    return List.of(
        new ToolDefinitionFilter(),
        new ToolAccessFilter(),
        new ContentFilter(),
        new RateLimitFilter(rateLimits));
  }
}
