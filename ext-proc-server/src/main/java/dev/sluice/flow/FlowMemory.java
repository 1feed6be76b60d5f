package dev.sluice.flow;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.records.Records;
import dev.sluice.session.SessionMemory;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;

/** A session's labels, as an operator sees them. */
public final class FlowMemory implements SessionMemory {
  private final Records<Taint> taints;
  private final InstantSource clock;

  public FlowMemory(Records<Taint> taints, InstantSource clock) {
    this.taints = taints;
    this.clock = clock;
  }

  @Override
  public void describe(String key, ObjectNode snapshot) {
    Taint taint = taints.get(key);
    boolean contaminated = taint != null && taint.isContaminated();
    snapshot.put("current_task_id", taint == null ? Taint.FIRST_TASK : taint.taskId());
    putUnlessEmpty(snapshot, "current_task_label", taint == null ? "" : taint.taskLabel());
    snapshot
        .put("taint_level", contaminated ? "external_untrusted" : "trusted")
        .put("contaminated", contaminated);
    ArrayNode labels = snapshot.putArray("flow_labels");
    ArrayNode trusts = snapshot.putArray("flow_trusts");
    if (taint == null) {
      return;
    }
    for (Taint.Mark mark : taint.marks()) {
      ObjectNode label = labels.addObject().put("label", mark.label()).put("tool", mark.tool());
      putUnlessEmpty(label, "site", mark.site());
      label.put("at", time(mark.at())).put("monitored", mark.monitored());
    }
    for (Taint.Trust trust : taint.trusts()) {
      if (clock.millis() < trust.expiresAt()) {
        describe(trust, trusts.addObject());
      }
    }
  }

  static void describe(Taint.Trust trust, ObjectNode json) {
    putUnlessEmpty(json, "source_match", trust.sourceMatch());
    putUnlessEmpty(json, "action_match", trust.actionMatch());
    json.put("expires_at", time(trust.expiresAt()));
    putUnlessEmpty(json, "granted_by", trust.grantedBy());
    putUnlessEmpty(json, "reason", trust.reason());
  }

  @Override
  public CompletableFuture<Boolean> forget(String key) {
    return taints.commit(key, before -> null).thenApply(outcome -> outcome.before() != null);
  }

  static void putUnlessEmpty(ObjectNode json, String field, String value) {
    if (!value.isEmpty()) {
      json.put(field, value);
    }
  }

  private static String time(long millis) {
    return Instant.ofEpochMilli(millis).toString();
  }
}
