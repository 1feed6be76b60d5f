package dev.sluice.webhook;

import dev.sluice.approval.Approval;
import dev.sluice.approval.Summary;
import dev.sluice.audit.Entry;
import dev.sluice.block.BlockReason;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import dev.sluice.scan.Category;
import dev.sluice.session.TierChange;
import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the alert for each thing that happens. What is not copied here never leaves. */
final class Alerts {
  private static final int LONGEST_NAME = 512;
  private static final String POISONING = Category.TOOL_POISONING.key();

  private final Map<String, String> categoryByRule;

  /** For a server's name, which at the hook is a part of the tool's, and so could be a secret. */
  private final UnaryOperator<String> mask;

  Alerts(Map<String, String> categoryByRule, UnaryOperator<String> mask) {
    this.mask = mask;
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
        .with("server", mask.apply(entry.server()))
        .with("direction", entry.direction())
        .with("method", entry.method())
        .with("tool", entry.tool().isEmpty() ? first.tool() : entry.tool())
        .with("reasons", entry.findings().stream().map(Entry.Finding::reason).toList())
        .with("detail", first.detail())
        .with("rules", rules)
        .with("categories", categories)
        .with("path", first.path());
  }

  Alert approval(Approval approval) {
    Summary request = approval.request();
    List<Why> reasons = request.reasons().stream().map(Why::in).toList();
    List<String> rules = reasons.stream().flatMap(why -> why.rules().stream()).toList();
    return new Alert(
            Event.APPROVAL,
            Instant.ofEpochMilli(approval.createdAt()),
            "A call waits for approval: sluice approvals show " + approval.id())
        .with("approval_id", approval.id())
        .with("agent", shortened(request.agent()))
        .with("policy", request.policy())
        .with("server", mask.apply(request.server()))
        .with("method", request.method().isEmpty() ? request.httpMethod() : request.method())
        .with("tool", request.tool())
        .with("detail", reasons.isEmpty() ? "" : reasons.get(0).explanation())
        .with("rules", rules)
        .with("categories", categoriesOf(rules).toList())
        .with("approvers", approval.approvers())
        .with("expires_at", Instant.ofEpochMilli(approval.until()).toString());
  }

  /** A stored reason for asking: {@code EXPLANATION (RULE)}, or {@code (RULE, RULE at PATH)}. */
  private record Why(String explanation, List<String> rules) {
    private static final Pattern DETECTED = Pattern.compile(" \\(([^ ,()]*(?:, [^ ,()]+)*) at ");

    static Why in(String reason) {
      // Only the path comes from traffic, and it stands after the first such place.
      Matcher detected = DETECTED.matcher(reason);
      if (detected.find()) {
        return new Why(
            reason.substring(0, detected.start()), List.of(detected.group(1).split(", ")));
      }
      int open = reason.lastIndexOf(" (");
      return open < 0 || !reason.endsWith(")")
          ? new Why(reason, List.of())
          : new Why(
              reason.substring(0, open), List.of(reason.substring(open + 2, reason.length() - 1)));
    }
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
