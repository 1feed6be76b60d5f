package dev.sluice.webhook;

import dev.sluice.approval.Approval;
import dev.sluice.approval.Summary;
import dev.sluice.audit.Entry;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import dev.sluice.scan.Category;
import dev.sluice.session.TierChange;
import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the alert for each thing that happens. What is not copied here never leaves. */
final class Alerts {
  private static final int LONGEST_NAME = 512;
  private static final String POISONING = Category.TOOL_POISONING.key();

  private final Map<String, String> categoryByRule;

  Alerts(Map<String, String> categoryByRule) {
    this.categoryByRule = categoryByRule;
  }

  Alert block(Entry entry) {
    List<String> rules = new ArrayList<>();
    List<String> categories = new ArrayList<>();
    for (Entry.Finding finding : entry.findings()) {
      rules.add(finding.rule());
      rules.addAll(finding.rules());
      // In a tool's definition, the rules against injection find poisoning.
      boolean inDefinition = finding.reason().equals(BlockReason.TOOL_POISONING.code());
      categoriesOf(finding.rules()).forEach(own -> categories.add(inDefinition ? POISONING : own));
    }
    String summary =
        (entry.monitored() ? "Monitor mode: Sluice would have blocked a " : "Sluice blocked a ")
            + entry.direction();
    Entry.Finding first = entry.findings().get(0);
    return new Alert(Event.BLOCK, entry.time(), summary)
        .with("receipt", entry.id())
        .with("request_id", entry.requestId())
        .with("mode", entry.monitored() ? "monitor" : "enforce")
        .with("agent", entry.agent())
        .with("client_address", entry.clientAddress())
        .with("route", entry.route())
        .with("policy", entry.policy())
        .with("server", entry.server())
        .with("direction", entry.direction())
        .with("method", entry.method())
        .with("tool", entry.tool().isEmpty() ? first.tool() : entry.tool())
        .with("reasons", entry.findings().stream().map(Entry.Finding::reason).toList())
        .with("detail", first.detail())
        .with("rules", rules)
        .with("categories", categories)
        .with("path", first.path());
  }

  Alert approval(Approval approval, List<Cause> causes) {
    Summary request = approval.request();
    List<String> rules = new ArrayList<>();
    for (Cause cause : causes) {
      Evidence evidence = cause.evidence();
      rules.add(cause.rule());
      rules.addAll(evidence == null ? List.of() : evidence.rules());
    }
    return new Alert(
            Event.APPROVAL,
            Instant.ofEpochMilli(approval.createdAt()),
            "A call waits for approval: sluice approvals show " + approval.id())
        .with("approval_id", approval.id())
        .with("agent", shortened(request.agent()))
        .with("policy", request.policy())
        .with("server", shortened(request.server()))
        .with("method", request.method().isEmpty() ? request.httpMethod() : request.method())
        .with("tool", request.tool())
        .with("detail", causes.isEmpty() ? "" : causes.get(0).explanation())
        .with("rules", rules)
        .with("categories", categoriesOf(rules).toList())
        .with("approvers", approval.approvers())
        .with("expires_at", Instant.ofEpochMilli(approval.until()).toString());
  }

  static Alert pinChange(Pin pin, Version change) {
    boolean poisoned = change.standing() == Version.Standing.POISONED;
    return new Alert(
            Event.PIN_CHANGE,
            change.seen(),
            poisoned
                ? "A server listed a poisoned definition of a tool"
                : "A tool's definition differs from its pin")
        .with("server", shortened(pin.server()))
        .with("tool", pin.name())
        .with("change", poisoned ? "poisoned" : "changed")
        .with("hash", change.hash())
        .with("categories", poisoned ? List.of(POISONING) : List.of());
  }

  static Alert tierChange(TierChange change) {
    String from = change.from().key();
    String to = change.to().key();
    return new Alert(
            Event.TIER_CHANGE,
            change.at(),
            "A session moved from airlock tier " + from + " to " + to)
        .with("agent", shortened(change.key()))
        .with("from", from)
        .with("to", to)
        .with("trigger", change.trigger())
        .with("operator", change.operator())
        .with("evidence", change.evidence());
  }

  static Alert suppressed(Map<Event, Long> counts, Instant now) {
    long count = counts.values().stream().mapToLong(Long::longValue).sum();
    Alert alert =
        new Alert(
            Event.SUPPRESSED,
            now,
            count + (count == 1 ? " alert was" : " alerts were") + " not sent to this webhook");
    alert.data().put("count", count);
    counts.forEach(
        (event, each) -> alert.data().withObjectProperty("counts").put(event.key(), each));
    return alert;
  }

  private Stream<String> categoriesOf(List<String> rules) {
    return rules.stream().flatMap(rule -> Stream.ofNullable(categoryByRule.get(rule)));
  }

  private static String shortened(String name) {
    return TrafficText.shorten(name, LONGEST_NAME);
  }
}
