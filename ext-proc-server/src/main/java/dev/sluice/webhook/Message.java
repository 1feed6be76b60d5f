package dev.sluice.webhook;

import dev.sluice.telemetry.TrafficText;
import java.util.List;
import java.util.UUID;

/** An alert on its way to one webhook. Its id stays the same in every attempt. */
record Message(String id, Alert alert) {
  /** The names that every message has a value for, beside its event's fields. */
  static final List<String> ENVELOPE = List.of("id", "type", "timestamp", "summary");

  static Message of(Alert alert) {
    return new Message("msg_" + UUID.randomUUID().toString().replace("-", ""), alert);
  }

  /** One printable line; empty for a field that the alert lacks. */
  String text(String name) {
    return switch (name) {
      case "id" -> id;
      case "type" -> alert.event().key();
      case "timestamp" -> alert.time().toString();
      case "summary" -> alert.summary();
      default -> TrafficText.printable(String.join(", ", alert.values(name)));
    };
  }
}
