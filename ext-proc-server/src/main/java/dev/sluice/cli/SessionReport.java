package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.telemetry.TrafficText;
import java.util.Locale;

/** The admin API's answers about sessions, for a terminal. */
final class SessionReport {
  private SessionReport() {}

  static String list(JsonNode answer) {
    TextTable table =
        new TextTable("KEY", "ADDRESS", "TIER", "LEVEL", "SCORE", "TAINT", "LAST ACTIVE");
    for (JsonNode session : answer.path("sessions")) {
      table.row(
          text(session, "key"),
          text(session, "client_ip"),
          text(session, "airlock_tier"),
          text(session, "escalation_level"),
          score(session, "threat_score"),
          text(session, "taint_level"),
          time(session, "last_activity"));
    }
    return answer.path("sessions").isEmpty() ? "No sessions." : table.toString();
  }

  static String detail(JsonNode session) {
    TextTable facts = new TextTable("Session", text(session, "key"));
    facts.row("Address", text(session, "client_ip"));
    facts.row("Tier", text(session, "airlock_tier"));
    addIfSet(facts, "Since", time(session, "airlock_entered_at"));
    addIfSet(facts, "Calls pass from", time(session, "auto_recover_at"));
    facts.row("Score", standing(session));
    facts.row("Taint", text(session, "taint_level"));
    facts.row("Contaminated", session.path("contaminated").asBoolean() ? "yes" : "no");
    addIfSet(facts, "Task", text(session, "current_task_id"));
    addIfSet(facts, "Task label", text(session, "current_task_label"));
    facts.row("Open on this replica", text(session, "in_flight"));
    facts.row("Last active", time(session, "last_activity"));
    TextTable events = new TextTable("AT", "KIND", "TARGET", "POINTS", "DETAIL");
    for (JsonNode event : session.path("recent_events")) {
      events.row(
          time(event, "at"),
          text(event, "kind"),
          text(event, "target"),
          text(event, "score").replaceFirst("\\.0$", ""),
          text(event, "detail"));
    }
    return facts + "\n\n" + (session.path("recent_events").isEmpty() ? "No events." : events);
  }

  static String explanation(JsonNode answer) {
    TextTable facts = new TextTable("Session", text(answer, "key"));
    facts.row("State", text(answer, "reason"));
    addIfSet(facts, "Trigger", text(answer, "trigger"));
    addIfSet(facts, "Since", time(answer, "entered_at"));
    facts.row("Score", standing(answer));
    if (answer.has("evidence_kind")) {
      facts.row("Evidence", text(answer, "evidence_kind") + ": " + text(answer, "evidence_detail"));
      addIfSet(facts, "Found in", text(answer, "evidence_target"));
      facts.row("Found at", time(answer, "evidence_at"));
    }
    if (answer.has("next_deescalation_tier")) {
      facts.row(
          "Next",
          text(answer, "next_deescalation_tier") + " at " + time(answer, "next_deescalation_at"));
    } else if (answer.has("trigger")) {
      facts.row("Next", "it stays until an operator releases it");
    }
    return facts.toString();
  }

  static String released(JsonNode answer) {
    String key = text(answer, "key");
    String tier = text(answer, "new_tier");
    return TrafficText.printable(
        answer.path("changed").asBoolean()
            ? "Released %s: %s -> %s".formatted(key, text(answer, "previous_tier"), tier)
            : "%s was in the tier %s already".formatted(key, tier));
  }

  static String terminated(JsonNode answer) {
    return TrafficText.printable(
        "Terminated %s, which had the tier %s and the score %s. Its next request starts afresh."
            .formatted(
                text(answer, "key"),
                text(answer, "previous_tier"),
                score(answer, "previous_score")));
  }

  private static void addIfSet(TextTable facts, String name, String value) {
    if (!value.isEmpty()) {
      facts.row(name, value);
    }
  }

  private static String standing(JsonNode session) {
    return score(session, "threat_score") + " (" + text(session, "escalation_level") + ")";
  }

  private static String score(JsonNode object, String field) {
    return String.format(Locale.ROOT, "%.2f", object.path(field).asDouble());
  }

  /** To the second; empty if it is not set. */
  private static String time(JsonNode object, String field) {
    String time = text(object, field);
    return time.startsWith("0001-") ? "" : time.replaceFirst("\\.[0-9]+", "");
  }

  private static String text(JsonNode object, String field) {
    return object.path(field).asText();
  }
}
