package dev.sluice.sequence;

import java.time.Duration;
import java.util.List;

/** Steps that one session takes in order, with anything between them, within a window. */
public record Sequence(String name, List<Step> steps, Action action, Duration window) {
  /** What becomes of the call that is the last step. */
  public enum Action {
    IGNORE,
    WARN,
    ASK,
    BLOCK
  }

  /** A step, by its index. Unlike an act, it keeps no request's bytes while a write waits. */
  record Taken(Sequence sequence, int index) {}

  boolean isEnforced() {
    return action == Action.ASK || action == Action.BLOCK;
  }

  Step lastStep() {
    return steps.get(steps.size() - 1);
  }

  /** Adds each step but the last that an act could be. */
  void addStepsOf(Act act, List<Taken> taken) {
    for (int index = 0; index < steps.size() - 1; index++) {
      if (steps.get(index).fits(act)) {
        taken.add(new Taken(this, index));
      }
    }
  }

  /** A step that is repeated within this time is not written down again. */
  long slackMillis() {
    return window.toMillis() / 10;
  }

  /** The slack is added, so that a repeat that was not written down gets its whole window. */
  long lifeMillis() {
    return window.toMillis() + slackMillis();
  }
}
