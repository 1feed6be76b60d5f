package dev.sluice.policy;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Direction;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.RuleSummary;
import dev.sluice.scan.Scanner;
import dev.sluice.scan.Treatment;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a policy looks for, and what it does about each finding. */
public final class DetectionPolicy {
  static final int DEFAULT_WARN_SCORE = 40;
  private static final int CLOSE_TO_CERTAIN = 80;

  private record OfCategory(Category category, Direction direction) {}

  private record OfRule(String rule, Direction direction) {}

  private final @Nullable Scanner scanner;
  private final Map<OfCategory, DetectionAction> categoryActions;
  private final Map<OfRule, DetectionAction> ruleActions;
  private final List<Exemption> exemptions;
  private final int warnScore;
  private final int blockScore;
  private final Set<OfCategory> onlyIfCertain;
  private final boolean excusesExamples;
  private final Map<Direction, Set<Category>> lookedFor = new EnumMap<>(Direction.class);

  private DetectionPolicy(Builder builder) {
    scanner = builder.scannerToUse();
    categoryActions = Map.copyOf(builder.categoryActions);
    exemptions = List.copyOf(builder.exemptions);
    warnScore = builder.warnScore;
    blockScore = builder.blockScore;
    onlyIfCertain = Set.copyOf(builder.onlyIfCertain);
    excusesExamples = builder.excusesExamples;
    ruleActions = Map.copyOf(builder.ruleActions);
    for (Direction direction : Direction.values()) {
      Set<Category> categories = EnumSet.allOf(Category.class);
      categories.removeIf(category -> action(category, direction) == DetectionAction.IGNORE);
      lookedFor.put(direction, categories);
    }
    if (ruleActions.values().stream().anyMatch(action -> action != DetectionAction.IGNORE)) {
      scanner().rules().forEach(this::account);
    }
  }

  private void account(RuleSummary rule) {
    lookedFor.forEach(
        (direction, categories) -> {
          if (ruleActions.getOrDefault(new OfRule(rule.id(), direction), DetectionAction.IGNORE)
              != DetectionAction.IGNORE) {
            categories.add(rule.category());
          }
        });
  }

  public Scanner scanner() {
    return scanner == null ? Scanner.builtIn() : scanner;
  }

  public DetectionAction action(Category category, Direction direction) {
    return categoryActions.getOrDefault(
        new OfCategory(category, direction), DetectionAction.IGNORE);
  }

  /** The score from which a finding is reported. */
  public int warnScore() {
    return warnScore;
  }

  /** The score from which a finding gets its category's action. */
  public int blockScore() {
    return blockScore;
  }

  /** Whether a credential that says it is an example passes. In a response it always does. */
  public boolean excusesExamples(Direction direction) {
    return excusesExamples || direction == Direction.RESPONSE;
  }

  /** Whether the category, or some rule in it, has an action. */
  public boolean looksFor(Category category, Direction direction) {
    return requireNonNull(lookedFor.get(direction)).contains(category);
  }

  /**
   * How a rule's match counts. The tool and the path are asked for only if an exemption needs them.
   */
  public Treatment treatment(
      String rule, Direction direction, Supplier<@Nullable String> tool, Supplier<String> path) {
    for (Exemption exemption : exemptions) {
      if (exemption.covers(rule, tool, path)) {
        return Treatment.SKIPPED;
      }
    }
    DetectionAction own =
        ruleActions.isEmpty() ? null : ruleActions.get(new OfRule(rule, direction));
    return own == null
        ? Treatment.COMBINED
        : own == DetectionAction.IGNORE ? Treatment.SKIPPED : Treatment.ALONE;
  }

  /** A rule's own action holds whatever its score. Otherwise the score and the category decide. */
  public DetectionAction actionFor(Finding<?> finding, Direction direction) {
    DetectionAction own = ruleActions.get(new OfRule(finding.rules().get(0), direction));
    if (own != null) {
      return own;
    }
    DetectionAction action = action(finding.category(), direction);
    if (action == DetectionAction.IGNORE || finding.score() < Math.min(warnScore, blockScore)) {
      return DetectionAction.IGNORE;
    }
    if (finding.score() < CLOSE_TO_CERTAIN
        && onlyIfCertain.contains(new OfCategory(finding.category(), direction))) {
      return DetectionAction.IGNORE;
    }
    return finding.score() < blockScore ? DetectionAction.WARN : action;
  }

  /** Later calls replace earlier ones, except that exemptions add up. */
  public static final class Builder {
    private @Nullable Scanner scanner;
    private final Map<OfCategory, DetectionAction> categoryActions = new HashMap<>();
    private final Map<OfRule, DetectionAction> ruleActions = new HashMap<>();
    private final Set<Exemption> exemptions = new LinkedHashSet<>();
    private int warnScore = DEFAULT_WARN_SCORE;
    private int blockScore = CLOSE_TO_CERTAIN;
    private final Set<OfCategory> onlyIfCertain = new HashSet<>();
    private boolean excusesExamples = true;

    Builder() {
      action(Category.SECRETS, Direction.REQUEST, DetectionAction.BLOCK);
      action(Category.SECRETS, Direction.RESPONSE, DetectionAction.REDACT);
      action(Category.INJECTION, Direction.RESPONSE, DetectionAction.BLOCK);
      action(Category.TOOL_POISONING, Direction.RESPONSE, DetectionAction.BLOCK);
      action(Category.DANGEROUS_ARGUMENTS, Direction.REQUEST, DetectionAction.BLOCK);
    }

    /** Uses other rules than the built-in ones alone. */
    public Builder scanner(@Nullable Scanner scanner) {
      this.scanner = scanner;
      return this;
    }

    public Builder action(Category category, Direction direction, DetectionAction action) {
      categoryActions.put(new OfCategory(category, direction), action);
      onlyIfCertain.remove(new OfCategory(category, direction));
      return this;
    }

    /** Blocks what is close to certain and lets the rest be, unless there is an action already. */
    Builder blockIfCertain(Category category, Direction direction) {
      OfCategory key = new OfCategory(category, direction);
      if (categoryActions.getOrDefault(key, DetectionAction.IGNORE) == DetectionAction.IGNORE) {
        categoryActions.put(key, DetectionAction.BLOCK);
        onlyIfCertain.add(key);
      }
      return this;
    }

    public Builder excuseExamples(boolean excused) {
      excusesExamples = excused;
      return this;
    }

    public Builder ruleAction(String rule, Direction direction, DetectionAction action) {
      ruleActions.put(new OfRule(rule, direction), action);
      return this;
    }

    public Builder exempt(Exemption exemption) {
      exemptions.add(exemption);
      return this;
    }

    public Builder warnScore(int warnScore) {
      this.warnScore = warnScore;
      return this;
    }

    public Builder blockScore(int blockScore) {
      this.blockScore = blockScore;
      return this;
    }

    private @Nullable Scanner scannerToUse() {
      Set<String> named = new LinkedHashSet<>();
      ruleActions.forEach(
          (key, action) -> {
            if (action != DetectionAction.IGNORE) {
              named.add(key.rule());
            }
          });
      if (named.isEmpty()) {
        return scanner;
      }
      return (scanner == null ? Scanner.builtIn() : scanner).seeing(named);
    }

    DetectionPolicy build() {
      return new DetectionPolicy(this);
    }
  }
}
