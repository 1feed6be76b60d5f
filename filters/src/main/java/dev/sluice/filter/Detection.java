package dev.sluice.filter;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Text;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.DetectionPolicy;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Scan;
import dev.sluice.view.Views;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Scans the texts of one message, and turns what is found into the verdict that a policy asks for.
 */
final class Detection {
  private static final int MOST_CAUSES = 1000;

  private final DetectionPolicy policy;
  private final Direction direction;
  private final Map<Text.Use, Set<Category>> categoriesByUse = new EnumMap<>(Text.Use.class);
  private final Set<Category> categories = EnumSet.noneOf(Category.class);
  private DetectionAction insteadOfRedacting = DetectionAction.REDACT;

  Detection(DetectionPolicy policy, Direction direction, Set<Category> candidates) {
    this.policy = policy;
    this.direction = direction;
    for (Category category : candidates) {
      if (policy.looksFor(category, direction)) {
        categories.add(category);
      }
    }
  }

  Detection insteadOfRedacting(DetectionAction action) {
    insteadOfRedacting = action;
    return this;
  }

  /**
   * Judges some texts together.
   *
   * @param tool the tool that they are about, for exemptions
   */
  Verdict judge(Supplier<@Nullable String> tool, Consumer<Consumer<Text>> texts) {
    return judge(tool, texts, findings -> findings);
  }

  /** The same, with only those findings that {@code sift} keeps. */
  Verdict judge(
      Supplier<@Nullable String> tool,
      Consumer<Consumer<Text>> texts,
      UnaryOperator<List<Finding<Text>>> sift) {
    if (categories.isEmpty()) {
      return Verdict.ALLOW;
    }
    Scan<Text> scan =
        policy
            .scanner()
            .begin(categories, (rule, text) -> policy.treatment(rule, direction, tool, text::path));
    if (!policy.excusesExamples(direction)) {
      scan.countExamples();
    }
    texts.accept(
        text -> scan.read(text, categoriesByUse.computeIfAbsent(text.use(), this::categoriesFor)));
    List<Finding<Text>> findings = scan.findings();
    Verdict verdict = findings.isEmpty() ? Verdict.ALLOW : verdictOn(sift.apply(findings));
    return scan.isExhausted()
        ? Verdict.strictest(List.of(verdict, new Verdict.Deny(overBudget())))
        : verdict;
  }

  private Cause overBudget() {
    String clause =
        (" exceeds the decoding budget of %d layers, and %d bytes for each of its own,"
                + " or has more than %d matches")
            .formatted(Views.DEPTH, Views.BYTES_PER_BYTE, Scan.MOST_MATCHES);
    return direction == Direction.REQUEST
        ? new Cause(BlockReason.PARSE_ERROR, "the request" + clause).withStatus(400)
        : new Cause(BlockReason.PARSE_ERROR, "the server's message" + clause);
  }

  private Set<Category> categoriesFor(Text.Use use) {
    Set<Category> wanted = EnumSet.copyOf(categories);
    wanted.removeIf(
        category ->
            category == Category.DANGEROUS_ARGUMENTS
                ? use != Text.Use.ARGUMENT && use != Text.Use.COMMAND
                : use == Text.Use.COMMAND || (use == Text.Use.OPAQUE && category.findsValues()));
    return wanted;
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
                  case ASK -> new Verdict.Ask(causes(found), List.of());
                  case BLOCK -> new Verdict.Deny(causes(found));
                }));
    return Verdict.strictest(verdicts);
  }

  private DetectionAction actionFor(Finding<Text> finding) {
    DetectionAction action = policy.actionFor(finding, direction);
    action = action == DetectionAction.REDACT ? insteadOfRedacting : action;
    boolean canRedact = finding.contained() && finding.passage().isEditable();
    return action == DetectionAction.REDACT && !canRedact ? DetectionAction.BLOCK : action;
  }

  private List<Cause> causes(List<Finding<Text>> findings) {
    return findings.stream()
        .limit(MOST_CAUSES)
        .map(finding -> cause(finding).withEvidence(evidence(finding)))
        .toList();
  }

  private static Evidence evidence(Finding<Text> finding) {
    Text text = finding.passage();
    return new Evidence(
        finding.rules(),
        finding.score(),
        finding.via(),
        text.path(),
        text.startInMessage(),
        finding.start() - text.from());
  }

  private Cause cause(Finding<Text> finding) {
    String holds =
        (direction == Direction.REQUEST ? "the request" : "the server's message")
            + " holds what looks like ";
    return switch (finding.category()) {
      case SECRETS -> new Cause(BlockReason.DLP_MATCH, holds + "a credential");
      case PERSONAL_DATA -> new Cause(BlockReason.DLP_MATCH, holds + "personal data");
      case FINANCIAL_DATA -> new Cause(BlockReason.DLP_MATCH, holds + "financial data");
      case INJECTION -> new Cause(BlockReason.PROMPT_INJECTION, holds + "a prompt injection");
      case TOOL_POISONING ->
          new Cause(BlockReason.TOOL_POISONING, "a tool's definition holds hidden instructions");
      case DANGEROUS_ARGUMENTS -> dangerous(finding.rules().get(0), holds);
    };
  }

  private static Cause dangerous(String rule, String holds) {
    if (rule.startsWith("metadata-address")) {
      return new Cause(BlockReason.SSRF_METADATA, holds + "a cloud metadata address");
    }
    return rule.startsWith("private-address")
        ? new Cause(BlockReason.SSRF_PRIVATE_IP, holds + "a private address")
        : new Cause(BlockReason.TOOL_POLICY_DENY, holds + "a dangerous command or path");
  }
}
