package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Quotas;
import java.util.concurrent.CompletableFuture;

/**
 * Charges a stream's bytes to the data budgets in instalments, since each charge is a trip to the
 * store. A stream never owes as much as it has paid, so a spent budget stops its first message.
 */
final class Meter {
  private static final int MOST_OWED = 64 << 10;

  private final Judge judge;
  private long paid;
  private int owed;

  Meter(Judge judge) {
    this.judge = judge;
    judge
        .exchange()
        .visit()
        .onEnd(
            () -> {
              var unused = pay();
            });
  }

  CompletableFuture<Verdict> count(int bytes) {
    if (judge.policy().get(Quotas.DATA).isEmpty()) {
      return completedFuture(Verdict.ALLOW);
    }
    owed += bytes;
    return owed >= Math.min(paid, MOST_OWED) ? pay() : completedFuture(Verdict.ALLOW);
  }

  private CompletableFuture<Verdict> pay() {
    if (owed == 0) {
      return completedFuture(Verdict.ALLOW);
    }
    Payload instalment = RollingWindow.document(new byte[] {'{', '}'}).sized(owed);
    paid += owed;
    owed = 0;
    return judge.verdicts(instalment).thenApply(verdicts -> verdicts.get(0));
  }
}
