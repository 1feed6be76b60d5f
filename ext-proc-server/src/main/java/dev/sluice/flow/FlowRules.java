package dev.sluice.flow;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.time.Duration;
import java.util.List;

/** What a policy says of information flow. */
public final class FlowRules {
  /** What becomes of a call that would let private data out. */
  public enum Action {
    IGNORE,
    WARN,
    ASK,
    BLOCK;

    boolean withholds() {
      return this == ASK || this == BLOCK;
    }
  }

  public static final Setting<Action> ACTION = Setting.of(Action.WARN, Action.BLOCK);
  public static final Setting<Boolean> GUESS = Setting.of(true);
  public static final Setting<Duration> FORGET_AFTER = Setting.of(Duration.ofHours(1));
  public static final Setting<List<LabelRule>> LABELS = Setting.of(List.of());
  public static final Setting<List<SourceLimit>> SOURCES = Setting.of(List.of());

  private FlowRules() {}

  /** The strictest action that any sink has under the policy. */
  static Action strictestOf(Policy policy) {
    Action strictest = policy.get(ACTION);
    for (LabelRule rule : policy.get(LABELS)) {
      Action action = rule.action();
      if (action != null && action.compareTo(strictest) > 0) {
        strictest = action;
      }
    }
    return strictest;
  }
}
