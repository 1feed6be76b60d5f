package dev.sluice.session;

import dev.sluice.records.Kept;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What is stored of one agent. Bring it up to date with {@link #at} before reading or changing it.
 *
 * @param cutAt grows whenever the exchanges that are open must end
 * @param events the oldest first
 */
record Session(
    Caller caller, long lastActivity, Threat threat, Stay stay, long cutAt, List<Event> events)
    implements Kept {
  static final long IDLE_MILLIS = Duration.ofMinutes(30).toMillis();

  private static final int MOST_EVENTS = 20;

  static Session of(Caller caller, long now) {
    return new Session(caller, now, Threat.NONE, Stay.NONE, 0, List.of());
  }

  @Override
  public long expiresAt() {
    long lastStep = stay.at(Long.MAX_VALUE).since();
    return Math.max(threat.fadesAt(), Math.max(lastActivity, lastStep) + IDLE_MILLIS);
  }

  @Override
  public boolean mustStay(long now) {
    return stay.at(now).tier() != Tier.NONE;
  }

  /** With every timer that has ended by then carried out. */
  Session at(long now) {
    if (!stay.isOver(now)) {
      return this;
    }
    Stay next = stay.next();
    return moved(next, "airlock_deescalate", Stay.TIMER).at(now);
  }

  Session seen(Caller latest, long now) {
    return new Session(latest, Math.max(lastActivity, now), threat, stay, cutAt, events);
  }

  Session scored(Threat next, Event finding) {
    return new Session(caller, lastActivity, next, stay, cutAt, withEvent(finding));
  }

  Session triggered(Tier tier, Level level, Stay.Timers timers, long now) {
    String trigger = "on_" + level.key();
    return moved(
        new Stay(tier, now, trigger, stay.floor(), timers, evidence()), "airlock_enter", trigger);
  }

  /** The tier holds until an operator sets another. A release also forgives the score. */
  Session setTo(Tier tier, String operator, long now) {
    boolean releases = tier == Tier.NONE || (!tier.refusesCalls() && stay.tier().isAbove(tier));
    Threat left = releases ? threat.forgiven(now) : threat;
    if (tier == stay.tier()) {
      Stay held = Stay.manual(tier, stay.since(), stay.evidence());
      return new Session(caller, lastActivity, left, held, cutAt, events);
    }
    return new Session(caller, lastActivity, left, stay, cutAt, events)
        .moved(Stay.manual(tier, now, evidence()), "airlock_override", "by " + operator);
  }

  /** As new, but for a line that says who did it. To terminate also ends its open exchanges. */
  Session cleared(boolean terminates, String operator, long now) {
    String kind = terminates ? "terminate" : "reset";
    return new Session(
        caller,
        lastActivity,
        Threat.NONE.forgiven(now),
        Stay.manual(Tier.NONE, now, Event.NONE),
        terminates ? nextCut(now) : cutAt,
        List.of(Event.note(now, kind, Tier.NONE.key(), "by " + operator, "warn")));
  }

  /** The latest of the agent's own findings, or else the latest of any. */
  Event evidence() {
    Event latest = Event.NONE;
    for (Event event : events) {
      if (event.isFinding()
          && (!Finding.isAnomaly(event) || !latest.isFinding() || Finding.isAnomaly(latest))) {
        latest = event;
      }
    }
    return latest;
  }

  private Session moved(Stay next, String kind, String why) {
    boolean rises = next.tier().isAbove(stay.tier());
    String detail = stay.tier().key() + "->" + next.tier().key() + " (" + why + ")";
    return new Session(
        caller,
        lastActivity,
        threat,
        next,
        rises && next.tier().refusesCalls() ? nextCut(next.since()) : cutAt,
        withEvent(
            Event.note(next.since(), kind, next.tier().key(), detail, rises ? "warn" : "info")));
  }

  private long nextCut(long now) {
    return Math.max(cutAt + 1, now);
  }

  private List<Event> withEvent(Event event) {
    return append(events, event, MOST_EVENTS);
  }

  /** The oldest make room. */
  static <T> List<T> append(List<T> items, T item, int most) {
    List<T> all =
        new ArrayList<>(items.subList(Math.max(0, items.size() + 1 - most), items.size()));
    all.add(item);
    return List.copyOf(all);
  }
}
