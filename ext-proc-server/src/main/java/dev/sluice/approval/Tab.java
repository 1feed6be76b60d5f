package dev.sluice.approval;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * One exchange's dealings with approvers. The messages of a batch share its hold, and what one has
 * spent is given back if the request does not go on. Thread-safe.
 */
final class Tab {
  private final long holdEnd;
  private final Map<String, Integer> timesAsked = new HashMap<>();
  private final Map<String, String> spentIds = new HashMap<>();
  private volatile boolean abandoned;

  Tab(long holdEnd) {
    this.holdEnd = holdEnd;
  }

  long holdEnd() {
    return holdEnd;
  }

  void abandon() {
    abandoned = true;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /** Equal calls in one batch each need an approval of their own. */
  synchronized String keyFor(String fingerprint) {
    int times = timesAsked.merge(fingerprint, 1, Integer::sum);
    return times == 1 ? fingerprint : fingerprint + "." + times;
  }

  synchronized void spent(String key, String id) {
    spentIds.put(key, id);
  }

  /** The request has gone on, so nothing that happens later gives an approval back. */
  synchronized void close() {
    spentIds.clear();
  }

  CompletableFuture<?> refund(Approvals approvals) {
    Map<String, String> due;
    synchronized (this) {
      due = Map.copyOf(spentIds);
      spentIds.clear();
    }
    return CompletableFuture.allOf(
        due.entrySet().stream()
            .map(entry -> approvals.refund(entry.getKey(), entry.getValue()))
            .toArray(CompletableFuture<?>[]::new));
  }
}
