package dev.sluice.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of rules, compiled. Immutable and safe to share between threads.
 *
 * <p>Scanning has three stages, each rarer and dearer than the one before. One {@link Sweep} reads
 * every byte and stops where the opening of some rule appears. That rule's {@link TableDfa} then
 * reads on, which dismisses the stop or settles a short match. What is left goes to a {@link
 * Search}. So the cost of clean text hardly depends on the number of rules, and no automaton is
 * ever the product of two rules.
 */
public final class Scanner {
  private final List<Rule> rules;
  private final List<CompiledRule> patterns;
  private final Map<Category, Combinations> combinations = new EnumMap<>(Category.class);
  private final Set<String> anchors = new HashSet<>();
  private final Sweep sweep;
  private final Clues clues;

  /** The same rules, all looked for everywhere. */
  private final Scanner thorough;

  /** Throws {@link IllegalArgumentException}, naming the rule, if one cannot be compiled. */
  Scanner(List<Rule> rules) {
    this(rules, compileBounded(rules));
  }

  private Scanner(List<Rule> rules, List<CompiledRule> patterns) {
    this(rules, patterns, new Scanner(rules, patterns, null));
    RuleSets.requireConsistent(rules);
  }

  private Scanner(List<Rule> rules, List<CompiledRule> patterns, @Nullable Scanner thorough) {
    this.rules = rules;
    this.patterns = patterns;
    this.thorough = thorough == null ? this : thorough;
    List<Rule> detected =
        rules.stream().filter(rule -> rule.condition() instanceof Rule.Detected).toList();
    for (Category category : Category.values()) {
      combinations.put(category, new Combinations(rules, category));
    }
    for (Rule rule : rules) {
      if (rule.condition() instanceof Rule.Combination combination) {
        anchors.addAll(combination.allOf().get(0));
      }
    }
    sweep =
        new Sweep(patterns, detected, thorough == null ? Ingredients.NONE : new Ingredients(rules));
    clues = thorough == null ? new Clues(rules, patterns) : thorough.clues;
  }

  private static List<CompiledRule> compile(List<Rule> rules) {
    return rules.stream().flatMap(rule -> CompiledRule.of(rule).stream()).toList();
  }

  private static List<CompiledRule> compileBounded(List<Rule> rules) {
    List<CompiledRule> compiled = compile(rules);
    compiled.forEach(CompiledRule::requireBounded);
    return compiled;
  }

  /** The rules that ship with Sluice, compiled on first use. */
  public static Scanner builtIn() {
    return BuiltIn.SCANNER;
  }

  /**
   * These rules and more. Each added rule must agree with its own examples.
   *
   * @param ruleFiles the content of each file, by its name
   * @param canaries values that are secret wherever they appear
   * @throws IllegalArgumentException naming the rule at fault, and never a canary
   */
  public Scanner with(Map<String, String> ruleFiles, List<String> canaries) {
    List<Rule> added = new ArrayList<>();
    ruleFiles.forEach((name, yaml) -> added.addAll(RuleFile.parse(name, yaml)));
    if (!canaries.isEmpty()) {
      added.add(RuleSets.canary(canaries));
    }
    if (added.isEmpty()) {
      return this;
    }
    Scanner scanner =
        new Scanner(
            Stream.concat(rules.stream(), added.stream()).toList(),
            Stream.concat(patterns.stream(), compileBounded(added).stream()).toList());
    added.forEach(rule -> RuleSets.requireAgreement(scanner, rule));
    return scanner;
  }

  /**
   * These rules, for a caller that acts on the matches of some of them {@linkplain Treatment#ALONE
   * alone}. Otherwise a rule with no score may be found only where a combination could use it.
   */
  public Scanner seeing(Set<String> ruleIds) {
    return ruleIds.stream().anyMatch(sweep.ingredients()::includes) ? thorough : this;
  }

  public List<RuleSummary> rules() {
    return rules.stream()
        .map(
            rule ->
                new RuleSummary(
                    rule.id(), rule.category(), rule.score(), rule.fieldScore(), rule.reason()))
        .toList();
  }

  /** Starts the scan of one message or one tool definition. */
  public <P extends Passage> Scan<P> begin(Set<Category> categories) {
    return begin(categories, (rule, passage) -> Treatment.COMBINED);
  }

  /** The same, with a say in each match, by the rule's id and the passage. */
  public <P extends Passage> Scan<P> begin(
      Set<Category> categories, BiFunction<String, P, Treatment> treatments) {
    return new Scan<>(this, categories, treatments);
  }

  Combinations combinations(Category category) {
    return requireNonNull(combinations.get(category));
  }

  /** Whether it can matter that a match of this rule is in a data field. */
  boolean dependsOnField(Rule rule) {
    return rule.fieldScore() != rule.score() || anchors.contains(rule.technique());
  }

  Clues clues() {
    return clues;
  }

  Sweep sweep() {
    return sweep;
  }

  private static final class BuiltIn {
    private static final List<Rule> RULES = RuleFile.builtIn();

    /** That these automata are bounded is proved by a test, and not at every start. */
    static final Scanner SCANNER = new Scanner(RULES, compile(RULES));
  }
}
