package dev.sluice.stats;

import dev.sluice.engine.Decision;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The decisions since the last sample. A call pays for one update of a map; masking and ranking are
 * left to the sampler. Thread-safe.
 */
final class Intake {
  static final int MOST_KEYS = 2048;

  /** As much of a name as is searched for secrets. */
  private static final int LONGEST_NAME = 1024;

  private record Key(String policy, String agent, String tool, String reason) {}

  private record Pending(Policy policy, Counts counts) {
    Pending plus(Pending more) {
      return new Pending(more.policy, counts.plus(more.counts));
    }
  }

  private final Map<Key, Pending> pending = new ConcurrentHashMap<>();

  void add(Decision decision) {
    boolean isCall = decision.direction() == Direction.REQUEST;
    boolean isFinding = decision.action() != Decision.Action.ALLOW;
    if (!isCall && !isFinding) {
      return;
    }
    Policy policy = decision.exchange().policy();
    boolean isBlock = decision.action() == Decision.Action.BLOCK;
    boolean isEnforced = policy.mode() != Mode.MONITOR || decision.isBinding();
    Counts counts =
        new Counts(
            isCall ? 1 : 0,
            isFinding ? 1 : 0,
            isBlock && isEnforced ? 1 : 0,
            isBlock && !isEnforced ? 1 : 0);
    Key key =
        new Key(
            policy.name(),
            TrafficText.shorten(decision.exchange().agent(), LONGEST_NAME),
            TrafficText.shorten(decision.tool(), LONGEST_NAME),
            decision.reason());
    if (pending.size() >= MOST_KEYS && !pending.containsKey(key)) {
      // Reasons are a closed set, so these keys are few.
      key = new Key("", "", "", decision.reason());
    }
    pending.merge(key, new Pending(policy, counts), Pending::plus);
  }

  /** A decision that comes meanwhile is in this tally or in the next, and never lost. */
  Tally drain() {
    Tally tally = new Tally();
    for (Key key : List.copyOf(pending.keySet())) {
      Pending taken = pending.remove(key);
      if (taken != null) {
        tally.count(
            TrafficText.masked(taken.policy, key.agent),
            TrafficText.masked(taken.policy, key.tool),
            key.reason,
            taken.counts);
      }
    }
    return tally;
  }
}
