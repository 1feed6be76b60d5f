package dev.sluice.webhook;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A kind of alert, the most urgent first, with the fields that it can have. */
public enum Event {
  APPROVAL(
      "approval_id agent policy server method tool detail rules categories approvers expires_at"),
  TIER_CHANGE("agent from to trigger operator evidence"),
  /** Tells how many others were not sent. Every webhook gets its own. */
  SUPPRESSED("count counts"),
  PIN_CHANGE("server tool change hash categories"),
  BLOCK(
      "receipt request_id mode agent client_address route policy server direction method tool"
          + " reasons detail rules categories path");

  private final String fields;

  Event(String fields) {
    this.fields = fields;
  }

  /** Those that a webhook can ask for. */
  public static Set<Event> routed() {
    return EnumSet.complementOf(EnumSet.of(SUPPRESSED));
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> fields() {
    return List.of(fields.split(" "));
  }
}
