package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Quotas;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Is this message within every limit and budget of its policy? One trip to the store answers. */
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
    List<Message> paidFor = paidForBy(message, exchange);
    Bill bill = paidFor.isEmpty() ? null : new Bill(paidFor, exchange);
    if (bill == null || bill.isEmpty()) {
      return completedFuture(Verdict.ALLOW);
    }
    String shard = Buckets.shard(exchange);
    List<Charge> charges = bill.charges();
    return store
        .take(shard, charges)
        .thenApply(
            admission -> {
              if (admission instanceof Admission.Refused refused) {
                return new Verdict.Deny(bill.causeOf(refused));
              }
              if (admission instanceof Admission.Unavailable) {
                return new Verdict.Deny(UNAVAILABLE);
              }
              List<Charge> leases = charges.stream().filter(Charge::isLease).toList();
              if (!leases.isEmpty()) {
                LeaseFilter.hold(
                    exchange, paidFor, bill.seated(), () -> store.release(shard, leases));
              }
              return Verdict.ALLOW;
            });
  }

  /**
   * A batch with a request goes on whole or not at all, so its first message pays for all of it.
   */
  private static List<Message> paidForBy(Message message, Exchange exchange) {
    if (message.direction() == Direction.RESPONSE) {
      return exchange.policy().get(Quotas.DATA).isEmpty() ? List.of() : List.of(message);
    }
    if (message.batch().stream().allMatch(each -> each.method() == null)) {
      return List.of(message);
    }
    return message.batch().get(0).equals(message) ? message.batch() : List.of();
  }
}
