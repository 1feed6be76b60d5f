package dev.sluice.sequence;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Text;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.DetectionPolicy;
import dev.sluice.scan.Category;
import dev.sluice.scan.RuleSummary;
import dev.sluice.scan.Scan;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** Two ways to learn that a server sent what is close to certain to be a secret. */
final class SecretResults {
  private static final int CERTAIN = 80;
  private static final Set<Category> SECRETS = EnumSet.of(Category.SECRETS);

  private SecretResults() {}

  static boolean isReportedIn(Decision decision) {
    if (decision.direction() != Direction.RESPONSE || decision.causes().isEmpty()) {
      return false;
    }
    DetectionPolicy detection = decision.exchange().policy().detection();
    Set<String> rules = new HashSet<>();
    for (Cause cause : decision.causes()) {
      Evidence evidence = cause.evidence();
      if (cause.reason() == BlockReason.DLP_MATCH
          && evidence != null
          && evidence.score() >= CERTAIN) {
        rules.addAll(evidence.rules());
      }
    }
    return !rules.isEmpty()
        && detection.scanner().rules().stream()
            .filter(rule -> rule.category() == Category.SECRETS)
            .map(RuleSummary::id)
            .anyMatch(rules::contains);
  }

  static boolean holdsSecret(Message message, Exchange exchange) {
    DetectionPolicy detection = exchange.policy().detection();
    if (!detection.looksFor(Category.SECRETS, Direction.RESPONSE)) {
      return false;
    }
    Scan<Text> scan =
        detection
            .scanner()
            .begin(
                SECRETS,
                (rule, text) ->
                    detection.treatment(
                        rule, Direction.RESPONSE, () -> exchange.toolOf(message), text::path));
    Texts.ofMessage(
        message,
        text -> {
          if (text.use() != Text.Use.OPAQUE) {
            scan.read(text);
          }
        });
    return scan.findings().stream().anyMatch(found -> found.score() >= CERTAIN);
  }
}
