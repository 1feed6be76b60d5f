package dev.sluice.offline;

import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Verdict;
import dev.sluice.policy.Policy;
import dev.sluice.remedy.ExemptionHint;
import dev.sluice.telemetry.TrafficText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy would do with one file, text or line.
 *
 * @param source the file as it was named, or a word for what is not a file
 * @param id JSON: the line's own id, or else the source as a string
 * @param action {@code allow}, {@code warn}, {@code redact}, {@code ask} or {@code block}
 */
record Outcome(String source, String id, String action, List<Spot> spots) {

  /**
   * One cause, and where it is.
   *
   * @param tool the tool that an exemption would name, or the empty string
   */
  record Spot(Policy policy, Cause cause, int line, int column, String tool) {
    List<String> rules() {
      Evidence evidence = cause.evidence();
      return evidence == null ? List.of() : evidence.rules();
    }

    /** An item for {@code detection.exempt} that sets aside just this, if there is one. */
    @Nullable String exemption() {
      Evidence evidence = cause.evidence();
      return evidence == null ? null : hint(evidence).item();
    }

    ExemptionHint hint(Evidence evidence) {
      return ExemptionHint.of(
          evidence.rules(),
          TrafficText.masked(policy, tool),
          cause.tool() != null && !tool.isEmpty(),
          TrafficText.masked(policy, evidence.path()));
    }
  }

  static String actionOf(Verdict verdict) {
    if (verdict instanceof Verdict.Ask) {
      return "ask";
    }
    return verdict instanceof Verdict.Deny
        ? "block"
        : verdict instanceof Verdict.Rewrite
            ? "redact"
            : verdict instanceof Verdict.Warn ? "warn" : "allow";
  }

  boolean isAllowed() {
    return spots.isEmpty();
  }

  /** The first cause's reason, or null for an allow. */
  @Nullable String reason() {
    return spots.isEmpty() ? null : spots.get(0).cause().reason().code();
  }

  List<String> rules() {
    return spots.stream().flatMap(spot -> spot.rules().stream()).distinct().toList();
  }
}
