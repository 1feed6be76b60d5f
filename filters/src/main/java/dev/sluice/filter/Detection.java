package dev.sluice.filter;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Text;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Scans texts, and turns what is found into the verdict that a policy asks for. */
final class Detection {
  // Finding a path takes a walk of the message, so a flood of findings names only its first few.
  private static final int MOST_CAUSES = 8;
  private static final int MOST_PATHS = 32;

  private final Scanner scanner;
  private final Policy policy;
  private final Direction direction;
  private final Set<Category> categories = EnumSet.noneOf(Category.class);
  private final Set<Category> categoriesIfOpaque;
  private int paths;

  /** Looks for secrets, and for one category of instructions to the model. */
  Detection(Scanner scanner, Policy policy, Direction direction, Category instructions) {
    this.scanner = scanner;
    this.policy = policy;
    this.direction = direction;
    for (Category category : List.of(Category.SECRETS, instructions)) {
      if (policy.action(category, direction) != DetectionAction.IGNORE) {
        categories.add(category);
      }
    }
    categoriesIfOpaque = EnumSet.copyOf(categories);
    categoriesIfOpaque.remove(Category.SECRETS);
  }

  Verdict judge(Consumer<Consumer<Text>> texts) {
    if (categories.isEmpty()) {
      return Verdict.ALLOW;
    }
    Scan<Text> scan = scanner.begin(categories);
    texts.accept(text -> scan.read(text, text.isOpaque() ? categoriesIfOpaque : categories));
    List<Finding<Text>> findings = scan.findings();
    return findings.isEmpty() ? Verdict.ALLOW : verdictOn(findings);
  }

  private Verdict verdictOn(List<Finding<Text>> findings) {
    Map<DetectionAction, List<Finding<Text>>> byAction =
        findings.stream().collect(Collectors.groupingBy(this::actionFor));
    List<Verdict> verdicts = new ArrayList<>();
    byAction.forEach(
        (action, found) ->
            verdicts.add(
                switch (action) {
                  case IGNORE -> Verdict.ALLOW;
                  case WARN -> new Verdict.Warn(causes(found));
                  case REDACT -> new Verdict.Rewrite(causes(found), Redaction.of(found));
                  case BLOCK -> new Verdict.Deny(causes(found));
                }));
    return Verdict.strictest(verdicts);
  }

  private DetectionAction actionFor(Finding<Text> finding) {
    if (finding.score() < policy.blockScore()) {
      return finding.score() < policy.warnScore() ? DetectionAction.IGNORE : DetectionAction.WARN;
    }
    DetectionAction action = policy.action(finding.category(), direction);
    return action == DetectionAction.REDACT && !finding.passage().isEditable()
        ? DetectionAction.BLOCK
        : action;
  }

  private List<Cause> causes(List<Finding<Text>> findings) {
    return findings.stream()
        .limit(MOST_CAUSES)
        .map(
            finding ->
                cause(finding.category())
                    .withMatch(
                        finding.rules(), paths++ < MOST_PATHS ? finding.passage().path() : ""))
        .toList();
  }

  private Cause cause(Category category) {
    String subject = direction == Direction.REQUEST ? "the request" : "the server's message";
    return switch (category) {
      case SECRETS ->
          new Cause(BlockReason.DLP_MATCH, subject + " holds what looks like a credential");
      case INJECTION ->
          new Cause(
              BlockReason.PROMPT_INJECTION, subject + " holds what looks like a prompt injection");
      case PERSONAL_DATA ->
          new Cause(BlockReason.DLP_MATCH, subject + " holds what looks like personal data");
      case FINANCIAL_DATA ->
          new Cause(BlockReason.DLP_MATCH, subject + " holds what looks like financial data");
      case DANGEROUS_ARGUMENTS ->
          new Cause(BlockReason.TOOL_POLICY_DENY, "the arguments are dangerous");
      case TOOL_POISONING ->
          new Cause(BlockReason.TOOL_POISONING, "a tool's definition holds hidden instructions");
    };
  }
}
