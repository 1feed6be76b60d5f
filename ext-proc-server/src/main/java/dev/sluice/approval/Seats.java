package dev.sluice.approval;

import dev.sluice.policy.Policy;
import java.util.HashMap;
import java.util.Map;

/** Bounds the requests that one replica holds, and the memory of their bodies. Thread-safe. */
final class Seats {
  private static final int BYTES_PER_SEAT = 256 << 10;

  /** A retry may come while the request that it repeats is still held. */
  private static final int SEATS_PER_APPROVAL = 2;

  private final Map<String, Integer> byAgent = new HashMap<>();
  private int taken;

  static int neededFor(int bodyBytes) {
    return 1 + bodyBytes / BYTES_PER_SEAT;
  }

  /** The last to be seated may overfill, so that no body is too large ever to be approved. */
  synchronized boolean take(String agent, int seats, Policy policy) {
    if (taken >= SEATS_PER_APPROVAL * policy.get(ApprovalRules.MOST_PENDING)
        || byAgent.getOrDefault(agent, 0)
            >= SEATS_PER_APPROVAL * policy.get(ApprovalRules.MOST_PENDING_PER_AGENT)) {
      return false;
    }
    taken += seats;
    byAgent.merge(agent, seats, Integer::sum);
    return true;
  }

  synchronized void free(String agent, int seats) {
    taken -= seats;
    byAgent.computeIfPresent(agent, (same, held) -> held == seats ? null : held - seats);
  }
}
