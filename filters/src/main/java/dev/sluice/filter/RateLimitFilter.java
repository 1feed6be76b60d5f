package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.mcp.Message;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Is this request within every rate limit of its policy? One trip to the store answers. */
final class RateLimitFilter implements Filter {
  private static final Cause UNAVAILABLE =
      new Cause(BlockReason.RATE_LIMIT, "rate limits cannot be checked at the moment")
          .withStatus(503)
          .withRetryAfter(Duration.ofSeconds(5));

  private final RateLimitStore store;

  RateLimitFilter(RateLimitStore store) {
    this.store = store;
  }

  @Override
  public CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    // A batch goes on whole or not at all, so its first message is charged for all of it.
    boolean pays =
        message.direction() == Direction.REQUEST && message.batch().get(0).equals(message);
    List<Charge> charges = pays ? charges(message.batch(), exchange) : List.of();
    if (charges.isEmpty()) {
      return completedFuture(Verdict.ALLOW);
    }
    return store
        .take(Buckets.shard(exchange), charges)
        .thenApply(admission -> verdict(admission, charges));
  }

  private static List<Charge> charges(List<Message> messages, Exchange exchange) {
    Map<String, Charge> charges = new LinkedHashMap<>();
    for (Message message : messages) {
      String method = message.method();
      // Progress and cancellation must get through. A call sent without an id still counts.
      if (method == null
          || (message.kind() == Message.Kind.NOTIFICATION && method.startsWith("notifications/"))) {
        continue;
      }
      String tool = message.tool() == null ? null : message.tool().strip();
      for (RateLimit limit : exchange.policy().rateLimits()) {
        if (limit.counts(method, tool)) {
          String bucket = Buckets.bucket(limit, exchange, method, tool);
          Charge earlier = charges.get(bucket);
          charges.put(
              bucket, new Charge(bucket, limit.rate(), earlier == null ? 1 : earlier.calls() + 1));
        }
      }
    }
    return List.copyOf(charges.values());
  }

  private static Verdict verdict(Admission admission, List<Charge> charges) {
    if (admission instanceof Admission.Refused refused) {
      Charge charge = charges.get(refused.charge());
      Rate rate = charge.rate();
      String explanation =
          charge.calls() > rate.burst()
              ? "the batch is larger than the rate limit's burst of "
                  + rate.burst()
                  + " calls, so split it"
              : "the rate limit of "
                  + rate.limit()
                  + " per "
                  + spell(rate.window())
                  + " is used up";
      return new Verdict.Deny(
          new Cause(BlockReason.RATE_LIMIT, explanation)
              .withStatus(429)
              .withRetryAfter(refused.retryAfter()));
    }
    return admission instanceof Admission.Admitted ? Verdict.ALLOW : new Verdict.Deny(UNAVAILABLE);
  }

  private static String spell(Duration window) {
    return window.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
  }
}
