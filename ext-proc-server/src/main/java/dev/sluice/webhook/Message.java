package dev.sluice.webhook;

import dev.sluice.telemetry.TrafficText;
import java.util.List;
import java.util.UUID;

/**
 * An alert on its way to one webhook. Its id stays the same in every attempt.
 *
 * @param link to its page in the console; empty if the console's address is not known
 */
record Message(String id, Alert alert, String link) {
  static final String LINK = "link";

  /** The names that every message has a value for, beside its event's fields. */
  static final List<String> ENVELOPE = List.of("id", "type", "timestamp", "summary");

  Message(String id, Alert alert) {
    this(id, alert, "");
  }

  static Message of(Alert alert) {
    return new Message("msg_" + UUID.randomUUID().toString().replace("-", ""), alert);
  }

  /** A link holds only ids that Sluice made. A session is named by its caller, so it has none. */
  Message linkedTo(String console) {
    String page =
        switch (alert.event()) {
          case APPROVAL -> "approvals/" + text("approval_id");
          case BLOCK -> "decisions/" + text("receipt");
          case PIN_CHANGE -> "tools/" + text("hash");
          case TIER_CHANGE -> "sessions";
          case SUPPRESSED -> "overview";
        };
    return new Message(id, alert, console + "#/" + page);
  }

  /** One printable line; empty for a field that the alert lacks. */
  String text(String name) {
    return switch (name) {
      case "id" -> id;
      case "type" -> alert.event().key();
      case "timestamp" -> alert.time().toString();
      case "summary" -> alert.summary();
      case LINK -> link;
      default -> TrafficText.printable(String.join(", ", alert.values(name)));
    };
  }
}
