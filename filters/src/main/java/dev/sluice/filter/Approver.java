package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.mcp.Message;
import java.util.concurrent.CompletableFuture;

/** Puts a request to a person. It has a place among the filters, and hears only of an ask. */
public interface Approver extends Filter {
  /**
   * Gives the verdict that takes the ask's place: {@link Verdict.Ask#approved}, a denial, or an ask
   * if nobody has answered in the time that the caller can wait. It is not called in monitor mode.
   */
  CompletableFuture<Verdict> settle(Message message, Exchange exchange, Verdict.Ask ask);

  @Override
  default CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    return completedFuture(Verdict.ALLOW);
  }
}
