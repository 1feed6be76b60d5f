package dev.sluice.session;

/**
 * A session's time in one tier. It carries its timers, so that every replica works out the same
 * tier from the clock, and none has to act for it to step down.
 *
 * @param trigger {@link #MANUAL}, {@link #TIMER}, or the trigger's key, such as {@code on_high}
 * @param floor the tier that an operator set, below which no timer goes
 * @param evidence the last finding before the airlock rose
 */
record Stay(Tier tier, long since, String trigger, Tier floor, Timers timers, Event evidence) {
  static final String MANUAL = "manual";
  static final String TIMER = "timer";
  static final Stay NONE = new Stay(Tier.NONE, 0, "", Tier.NONE, Timers.OFF, Event.NONE);

  /** In milliseconds; zero is no timer. */
  record Timers(long soft, long hard, long drain) {
    static final Timers OFF = new Timers(0, 0, 0);

    long of(Tier tier) {
      return switch (tier) {
        case NONE -> 0;
        case SOFT -> soft;
        case HARD -> hard;
        case DRAIN -> drain;
      };
    }
  }

  static Stay manual(Tier tier, long now, Event evidence) {
    return new Stay(tier, now, MANUAL, tier, Timers.OFF, evidence);
  }

  /** Zero if only an operator can lower it. */
  long endsAt() {
    long length = tier.isAbove(floor) ? timers.of(tier) : 0;
    return length == 0 ? 0 : since + length;
  }

  boolean isOver(long now) {
    return endsAt() != 0 && now >= endsAt();
  }

  /** What follows when its timer ends. */
  Stay next() {
    Tier below = tier.below();
    return new Stay(below, endsAt(), below == floor ? MANUAL : TIMER, floor, timers, evidence);
  }

  Stay at(long now) {
    return isOver(now) ? next().at(now) : this;
  }

  /** When timers let calls by again; zero if they never will, or calls pass already. */
  long opensAt() {
    if (!tier.refusesCalls() || endsAt() == 0) {
      return 0;
    }
    return tier == Tier.HARD ? endsAt() : next().opensAt();
  }
}
