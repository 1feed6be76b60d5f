package dev.sluice.session;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One session at one moment, in Pipelock's JSON shapes. */
final class SessionViews {
  private static final String NEVER = "0001-01-01T00:00:00Z";

  private final String key;
  private final Session session;
  private final Stay stay;
  private final long now;
  private final double score;
  private final Level level;

  SessionViews(String key, Session stored, Scale scale, long now) {
    this.key = key;
    this.session = stored.at(now);
    this.stay = session.stay();
    this.now = now;
    this.score = session.threat().scoreAt(now, scale);
    this.level = scale.levelOf(score);
  }

  Tier tier() {
    return stay.tier();
  }

  ObjectNode snapshot(List<SessionMemory> memories) {
    ObjectNode snapshot =
        named()
            .put("agent", session.caller().authenticated() ? key : "")
            .put("client_ip", session.caller().address())
            .put("kind", "identity")
            .put("threat_score", score)
            .put("escalation_level", level.key())
            .put("block_all", tier().refusesCalls())
            .put("airlock_tier", tier().key())
            .put("taint_level", "trusted")
            .put("contaminated", false)
            .put("last_activity", time(session.lastActivity()));
    memories.forEach(memory -> memory.describe(key, snapshot));
    return snapshot;
  }

  ObjectNode detail(List<SessionMemory> memories, long inFlight) {
    ObjectNode detail =
        snapshot(memories)
            .put("airlock_entered_at", time(enteredAt()))
            .put("in_flight", inFlight)
            .put("escalation_level_int", level.number)
            .put("auto_recover_at", time(stay.opensAt()));
    if (tier().refusesCalls()) {
      detail.put(
          "recover_hint",
          (stay.opensAt() == 0 ? "no timer will release it; " : "wait until auto_recover_at, or ")
              + "run sluice session release");
    }
    detail.putArray("adaptive_scopes");
    ArrayNode events = detail.putArray("recent_events");
    for (Event event : session.events()) {
      events
          .addObject()
          .put("at", time(event.at()))
          .put("kind", event.kind())
          .put("target", event.target())
          .put("detail", event.detail())
          .put("severity", event.severity())
          .put("score", event.score());
    }
    return detail;
  }

  ObjectNode explanation(List<SessionMemory> memories) {
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    answer.set("taint_level", snapshot(memories).get("taint_level"));
    session.events().stream()
        .filter(Event::isFinding)
        .map(Event::reason)
        .distinct()
        .sorted()
        .forEach(reason -> answer.withArrayProperty("finding_kinds").add(reason));
    answer.put("key", key).put("tier", tier().key());
    if (tier() == Tier.NONE) {
      answer.put("reason", "session not quarantined");
    } else {
      answer
          .put("reason", "session quarantined at airlock tier " + tier().key())
          .put("trigger", stay.trigger())
          .put("trigger_source", sourceOf(stay.trigger()))
          .put("elapsed_in_tier_ns", TimeUnit.MILLISECONDS.toNanos(Math.max(0, now - enteredAt())));
    }
    answer
        .put("entered_at", time(enteredAt()))
        .put("escalation_level", level.key())
        .put("escalation_level_int", level.number)
        .put("threat_score", score);
    Event evidence = tier() == Tier.NONE ? session.evidence() : stay.evidence();
    putUnlessEmpty(answer, "evidence_kind", evidence.kind());
    putUnlessEmpty(answer, "evidence_target", evidence.target());
    putUnlessEmpty(answer, "evidence_detail", evidence.detail());
    answer.put("evidence_at", time(evidence.at()));
    putUnlessEmpty(
        answer, "next_deescalation_tier", stay.endsAt() == 0 ? "" : tier().below().key());
    return answer.put("next_deescalation_at", time(stay.endsAt()));
  }

  /** The answer to an operator who has moved this session to a tier. */
  ObjectNode movedTo(Tier next) {
    return named()
        .put("previous_tier", tier().key())
        .put("new_tier", next.key())
        .put("changed", next != tier());
  }

  /** The answer to an operator who has reset or terminated this session. */
  ObjectNode cleared(boolean terminated, boolean hadMemories) {
    ObjectNode answer = named().put(terminated ? "terminated" : "reset", true);
    if (terminated) {
      answer.put("previous_tier", tier().key());
    }
    return answer
        .put("previous_level", level.key())
        .put("previous_score", score)
        .put("ip_state_cleared", !session.caller().authenticated())
        .put("cee_state_cleared", hadMemories);
  }

  private ObjectNode named() {
    return JsonNodeFactory.instance.objectNode().put("key", key);
  }

  private long enteredAt() {
    return tier() == Tier.NONE ? 0 : stay.since();
  }

  private static String sourceOf(String trigger) {
    return switch (trigger) {
      case Stay.MANUAL -> "admin_api";
      case Stay.TIMER -> "airlock_timers";
      default -> "airlock_triggers";
    };
  }

  private static void putUnlessEmpty(ObjectNode object, String field, String value) {
    if (!value.isEmpty()) {
      object.put(field, value);
    }
  }

  private static String time(long millis) {
    return millis == 0 ? NEVER : Instant.ofEpochMilli(millis).toString();
  }
}
