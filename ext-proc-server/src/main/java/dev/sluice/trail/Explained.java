package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.audit.Entry;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.remedy.Remedy;
import dev.sluice.scan.RuleSummary;
import dev.sluice.scan.Scanner;
import java.util.List;

/** A decision in which each finding also has its rules' reasons, and its remedy. */
final class Explained {
  private Explained() {}

  static JsonNode of(JsonNode decision, Policies policies) {
    Entry entry = Row.entryIn(decision);
    Policy policy = policies.named(entry.policy());
    List<RuleSummary> rules =
        (policy == null ? Scanner.builtIn() : policy.detection().scanner()).rules();
    ObjectNode explained = decision.deepCopy();
    for (int i = 0; i < entry.findings().size(); i++) {
      Entry.Finding finding = entry.findings().get(i);
      ObjectNode json = (ObjectNode) explained.path("findings").path(i);
      ObjectNode reasons = json.putObject("rule_reasons");
      rules.stream()
          .filter(rule -> finding.rules().contains(rule.id()))
          .forEach(rule -> reasons.put(rule.id(), rule.reason()));
      json.set("remedy", Remedy.of(entry, finding).toJson());
    }
    return explained;
  }
}
