package dev.sluice.config;

import dev.sluice.block.BlockStyle;
import dev.sluice.config.KeyGroup.PolicyKey;
import dev.sluice.http.Direction;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.DetectionPolicy;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.RuleSummary;
import dev.sluice.scan.Scanner;
import dev.sluice.scan.Treatment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The keys of a policy. A new one needs only its declaration here. */
final class PolicyKeys {
  static final Section KEYS = new Section();

  private static final String MAY_ASK = " That of a request may also be `ask`.";
  private static final Policy BASE = Policy.named(Policies.DEFAULT).build();
  private static final List<PolicyKey<?>> DECLARED = new ArrayList<>();
  private static final Set<Direction> BOTH_WAYS = EnumSet.allOf(Direction.class);
  private static final Set<DetectionAction> ALL_ACTIONS = EnumSet.allOf(DetectionAction.class);
  private static final Set<DetectionAction> NO_REDACTION =
      EnumSet.complementOf(EnumSet.of(DetectionAction.REDACT));

  static final Key<List<PolicyName>> EXTENDS =
      KEYS.add(
          Key.of(
              "extends",
              new ListOf<>(PolicyName.TYPE, true),
              "What to apply first, from left to right."));

  static {
    declare(
        Key.of(
                "mode",
                Scalars.oneOf(Mode.class),
                "Whether verdicts are carried out or only reported.")
            .byDefault(Scalars.word(BASE.mode())),
        Policy.Builder::mode);
    declare(
        Key.of("block_style", Scalars.oneOf(BlockStyle.class), "How a blocked request is answered.")
            .byDefault(Scalars.word(BASE.blockStyle())),
        Policy.Builder::blockStyle);
    declare(
        Key.of(
            "identity.bound",
            Scalars.text("a name"),
            "The identity of every caller on this policy's routes."),
        Policy.Builder::boundIdentity);
    declare(
        Key.of(
                "tools.allow",
                new ListOf<>(Scalars.glob()),
                "Only these tools may be listed and called. If left out, all may; with [], none.")
            .with(Key.Presence.NOT_EMPTY),
        Policy.Builder::allowTools);
    declare(
        Key.of(
                "tools.deny",
                new ListOf<>(Scalars.glob()),
                "These tools may not be listed or called, even if allowed. Ignores case.")
            .byDefault("[]")
            .addingUp(),
        Policy.Builder::denyTools);
    declare(
        Key.of(
                "tools.ask",
                new ListOf<>(Scalars.glob()),
                "A call to one of these tools waits for a person's approval. Ignores case.")
            .byDefault("[]")
            .addingUp(),
        Policy.Builder::askAboutTools);
    declare(
        Key.of(
                "rate_limits",
                new ListOf<>(RateLimitKeys.TYPE),
                "A call must fit every limit that counts it.")
            .byDefault("[]")
            .addingUp(),
        (policy, limits) -> limits.forEach(policy::rateLimit));
  }

  static final Key<Integer> WARN_SCORE =
      declare(
          Key.of(
                  "detection.warn_score",
                  Scalars.number(1, 100),
                  "The score from which a finding is reported.")
              .byDefault(String.valueOf(BASE.detection().warnScore())),
          (policy, score) -> policy.detection(detection -> detection.warnScore(score)));
  static final Key<Integer> BLOCK_SCORE =
      declare(
          Key.of(
                  "detection.block_score",
                  Scalars.number(1, 100),
                  "The score from which a finding gets its category's action.")
              .byDefault(String.valueOf(BASE.detection().blockScore())),
          (policy, score) -> policy.detection(detection -> detection.blockScore(score)),
          policy -> policy.detection().blockScore());

  static {
    declare(
        Key.of(
                "detection.excuse_examples",
                Scalars.trueOrFalse(),
                "Whether a request may hold a well-formed credential that says it is an example."
                    + " `strict` sets `false`.")
            .byDefault("true"),
        (policy, excused) -> policy.detection(detection -> detection.excuseExamples(excused)),
        policy -> policy.detection().excusesExamples(Direction.REQUEST));
    declareCategory(Category.SECRETS, BOTH_WAYS, ALL_ACTIONS, "credentials");
    declareCategory(
        Category.PERSONAL_DATA, BOTH_WAYS, ALL_ACTIONS, "national id numbers and the like");
    declareCategory(
        Category.FINANCIAL_DATA,
        BOTH_WAYS,
        ALL_ACTIONS,
        "card numbers, IBANs and wallet addresses");
    declareCategory(Category.INJECTION, BOTH_WAYS, NO_REDACTION, "prompt injection");
    declareCategory(
        Category.TOOL_POISONING,
        EnumSet.of(Direction.RESPONSE),
        NO_REDACTION,
        "instructions hidden in tool definitions");
    declareCategory(
        Category.DANGEROUS_ARGUMENTS,
        EnumSet.of(Direction.REQUEST),
        NO_REDACTION,
        "dangerous commands, paths and addresses in arguments");
  }

  static final Key<List<ByName.Named<Map<Direction, DetectionAction>>>> RULES =
      declare(
          Key.of(
                  "detection.rules",
                  new ByName<>(
                      "[a-z0-9-]{1,64}",
                      "a rule's id",
                      new DetectionActions(BOTH_WAYS, ALL_ACTIONS)),
                  "Actions for single rules, by id, whatever their score and category: one word, or one for each direction."
                      + MAY_ASK)
              .byDefault("{}"),
          (policy, rules) ->
              policy.detection(detection -> rules.forEach(rule -> setRuleActions(detection, rule))),
          PolicyKeys::ignoredRules);
  static final Key<List<ExemptionKeys.Stated>> EXEMPT =
      declare(
          Key.of("detection.exempt", new ListOf<>(ExemptionKeys.TYPE), "Matches to set aside.")
              .byDefault("[]")
              .addingUp(),
          (policy, all) ->
              policy.detection(
                  detection -> all.forEach(stated -> detection.exempt(stated.exemption()))));

  static {
    declare(
        Key.of(
                "limits.max_message_size",
                Scalars.size(MessageLimits.BYTES_CEILING),
                "The largest message, on the wire and after decompression.")
            .byDefault((BASE.limits().maxBytes() >> 20) + "MiB"),
        Policy.Builder::maxBytes);
    declare(
        Key.of(
                "limits.max_depth",
                Scalars.number(1, 1000),
                "The deepest nesting of JSON objects and arrays.")
            .byDefault(String.valueOf(BASE.limits().maxDepth())),
        Policy.Builder::maxDepth);
    declare(
        Key.of(
                "limits.max_batch",
                Scalars.number(1, 100_000),
                "The most messages in one JSON-RPC batch.")
            .byDefault(String.valueOf(BASE.limits().maxBatch())),
        Policy.Builder::maxBatch);
    declare(
        Key.of(
                "oauth_paths",
                new ListOf<>(Scalars.matching("/[^?#*\\s]*", "an exact path that starts with /")),
                "OAuth endpoints, whose bodies are meant to hold credentials.")
            .byDefault(
                BASE.oauthPaths().stream().sorted().collect(Collectors.joining(", ", "[", "]"))),
        Policy.Builder::oauthPaths);
    declare(
        Key.of(
                "first_event_wait",
                Scalars.duration("0ms", "1m"),
                "How long the headers of an SSE answer to a POST wait for its first message, so that"
                    + " a block can carry its reason.")
            .byDefault(BASE.firstEventWait().toMillis() + "ms"),
        Policy.Builder::firstEventWait);
    KeyGroup.all().forEach(group -> group.policyKeys().forEach(PolicyKeys::declare));
  }

  private PolicyKeys() {}

  /** Sets the keys that a layer states, and no others. */
  static void apply(Values layer, Policy.Builder policy) {
    DECLARED.forEach(declared -> declared.apply(layer, policy));
  }

  /** All but {@code extends}, in the order of the manual. */
  static List<PolicyKey<?>> declared() {
    return Collections.unmodifiableList(DECLARED);
  }

  private static <T> Key<T> declare(PolicyKey<T> declared) {
    DECLARED.add(declared);
    return KEYS.add(declared.key());
  }

  private static <T> Key<T> declare(Key<T> key, BiConsumer<Policy.Builder, T> setter) {
    return declare(new PolicyKey<>(key, setter));
  }

  private static <T> Key<T> declare(
      Key<T> key, BiConsumer<Policy.Builder, T> setter, Function<Policy, Object> reading) {
    return declare(new PolicyKey<>(key, setter, reading));
  }

  private static Map<String, String> ignoredRules(Policy policy) {
    Map<String, String> ignored = new TreeMap<>();
    for (RuleSummary rule : Scanner.builtIn().rules()) {
      for (Direction direction : BOTH_WAYS) {
        if (policy.detection().treatment(rule.id(), direction, () -> null, () -> "")
            == Treatment.SKIPPED) {
          ignored.put(
              rule.id() + "." + Scalars.word(direction), Scalars.word(DetectionAction.IGNORE));
        }
      }
    }
    return ignored;
  }

  private static void setRuleActions(
      DetectionPolicy.Builder detection, ByName.Named<Map<Direction, DetectionAction>> rule) {
    if (rule.value() != null) {
      rule.value()
          .forEach((direction, action) -> detection.ruleAction(rule.name(), direction, action));
    }
  }

  private static void declareCategory(
      Category category, Set<Direction> directions, Set<DetectionAction> actions, String what) {
    DetectionActions type = new DetectionActions(directions, actions);
    declare(
        Key.of(
                "detection." + Scalars.word(category),
                type,
                "What to do about "
                    + what
                    + ": one word, or one for each direction."
                    + (directions.size() > 1 ? MAY_ASK : "")
                    + (category == Category.INJECTION
                        ? " `strict` blocks a request only if it is close to certain."
                        : ""))
            .byDefault(type.yaml(BASE, category)),
        (policy, stated) ->
            stated.forEach(
                (direction, action) ->
                    policy.detection(detection -> detection.action(category, direction, action))),
        policy -> type.words(policy, category));
  }
}
