package dev.sluice.session;

import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A session's move from one tier to another.
 *
 * @param trigger {@code manual}, {@code timer}, or a trigger's key, such as {@code on_high}
 * @param operator empty unless the move was manual
 * @param evidence the finding that pulled the trigger, without its content; or else empty
 */
public record TierChange(
    String key, Tier from, Tier to, Instant at, String trigger, String operator, String evidence) {

  /** The steps of the timers that had ended by then, and then the write's own move. */
  static List<TierChange> between(String key, Stay before, Stay after, long now, String operator) {
    List<TierChange> changes = new ArrayList<>(0);
    Stay stay = before;
    for (; stay.isOver(now); stay = stay.next()) {
      Instant at = Instant.ofEpochMilli(stay.endsAt());
      changes.add(new TierChange(key, stay.tier(), stay.next().tier(), at, Stay.TIMER, "", ""));
    }
    if (after.tier() != stay.tier()) {
      Event found = after.evidence();
      changes.add(
          new TierChange(
              key,
              stay.tier(),
              after.tier(),
              Instant.ofEpochMilli(now),
              after.trigger(),
              operator,
              operator.isEmpty() ? (found.target() + " " + found.detail()).strip() : ""));
    }
    return changes;
  }

  /** One line, fit for a log. */
  public String sentence() {
    return TrafficText.printable(
        "Session %s moved from airlock tier %s to %s: %s%s%s"
            .formatted(
                key,
                from.key(),
                to.key(),
                trigger,
                operator.isEmpty() ? "" : ", by " + operator,
                evidence.isEmpty() ? "" : ", after " + evidence));
  }
}
