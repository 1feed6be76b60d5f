package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;

import dev.sluice.access.ArgumentPattern;
import dev.sluice.config.ByName.Named;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.sequence.Kind;
import dev.sluice.sequence.Sequence;
import dev.sluice.sequence.SequenceRules;
import dev.sluice.sequence.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The keys of {@code sequences}. */
final class SequenceKeys implements KeyGroup {
  private static final int MOST_STEPS = 8;
  private static final Scalar<Duration> A_WINDOW = Scalars.duration("1s", "24h");

  private static final Section STEP = new Section();
  private static final Key<List<Glob>> TOOLS =
      STEP.add(someOf("tools", Scalars.glob(), "A call of one of these tools, or of a kind."));
  private static final Key<List<Kind>> KINDS =
      STEP.add(
          someOf(
              "kinds", Scalars.oneOf(Kind.class), "A call of one of these kinds, or of a tool."));
  private static final Key<List<Glob>> NOT_TOOLS =
      STEP.add(someOf("not_tools", Scalars.glob(), "Tools that are never this step."));
  private static final Key<List<ArgumentPattern>> ARGUMENTS =
      STEP.add(
          someOf("arguments", ArgumentKeys.TYPE, "A call is this step only if all of these fit."));

  private static final Section PATTERN = new Section();
  private static final Key<List<Step>> STEPS =
      PATTERN.add(
          someOf(
              "steps",
              STEP.map(SequenceKeys::step),
              "From 2 to 8 steps, in order. If left out, the built-in or inherited ones."));
  private static final Key<Sequence.Action> ACTION =
      PATTERN.add(
          Key.of(
              "action", Scalars.oneOf(Sequence.Action.class), "If left out, `sequences.action`."));
  private static final Key<Duration> WINDOW =
      PATTERN.add(Key.of("window", A_WINDOW, "If left out, `sequences.window`."));

  private static final Key<List<Named<Values>>> PATTERNS =
      Key.of(
              "sequences.patterns",
              new ByName<>(
                  "[A-Za-z0-9_-]{1,64}", "a name of up to 64 letters, digits, _ and -", PATTERN),
              "Your own sequences, and changes to `secret_then_send` and `write_then_execute`.")
          .byDefault("{}");

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "sequences.action",
                    Scalars.oneOf(Sequence.Action.class),
                    "What becomes of a call that completes a sequence. `strict` blocks it.")
                .byDefault("warn"),
            SequenceRules.ACTION),
        PolicyKey.setting(
            Key.of(
                    "sequences.window",
                    A_WINDOW,
                    "The time from a sequence's first step to its last, and between a secret's pieces.")
                .byDefault("10m"),
            SequenceRules.WINDOW),
        new PolicyKey<>(
            PATTERNS, (policy, named) -> policy.add(SequenceRules.PATTERNS, stated(named))),
        PolicyKey.setting(
            Key.of(
                    "sequences.split_secrets",
                    Scalars.trueOrFalse(),
                    "Look for a secret that is sent in pieces over several calls.")
                .byDefault("true"),
            SequenceRules.SPLIT_SECRETS));
  }

  private static Step step(Values values) {
    if (!values.has(TOOLS) && !values.has(KINDS)) {
      values.placeOf(TOOLS).report("expected tools or kinds; for any tool, write tools: \"*\"");
    }
    if (values.has(ARGUMENTS) && items(values, KINDS).contains(Kind.SECRET_RESULT)) {
      values.placeOf(ARGUMENTS).report("a secret_result has no arguments to test");
    }
    return new Step(
        items(values, TOOLS),
        items(values, KINDS),
        items(values, NOT_TOOLS),
        items(values, ARGUMENTS));
  }

  private static List<SequenceRules.Stated> stated(List<Named<Values>> patterns) {
    List<SequenceRules.Stated> all = new ArrayList<>();
    for (Named<Values> pattern : patterns) {
      Values values = pattern.value();
      if (values != null) {
        all.add(
            new SequenceRules.Stated(
                pattern.name(),
                values.stated(STEPS),
                values.stated(ACTION),
                values.stated(WINDOW),
                pattern.place().path()));
      }
    }
    return all;
  }

  @Override
  public void check(Policy policy, Values declared) {
    if (policy.get(SequenceRules.PATTERNS).isEmpty()) {
      return;
    }
    Map<String, Sequence> all = SequenceRules.declaredIn(policy);
    if (all.size() > SequenceRules.MOST_SEQUENCES) {
      declared
          .placeOf(PATTERNS)
          .report(
              "expected at most %d sequences, with the built-in and inherited ones, but there are %d"
                  .formatted(SequenceRules.MOST_SEQUENCES, all.size()));
    }
    for (Named<Values> pattern : items(declared, PATTERNS)) {
      Values values = pattern.value();
      if (values != null && values.has(STEPS)) {
        checkSteps(values);
      } else if (all.containsKey(pattern.name()) && all.get(pattern.name()).steps().isEmpty()) {
        List<String> known =
            all.values().stream()
                .filter(each -> !each.steps().isEmpty())
                .map(Sequence::name)
                .toList();
        pattern
            .place()
            .reportExpected(
                "steps, or the name of a built-in or inherited sequence",
                Spelling.suggest(pattern.name(), known));
      }
    }
  }

  private static void checkSteps(Values pattern) {
    List<Step> steps = items(pattern, STEPS);
    if (steps.size() == 1 || steps.size() > MOST_STEPS) {
      pattern
          .placeOf(STEPS)
          .report(
              "expected from 2 to " + MOST_STEPS + " steps; for one call, write an access rule");
    } else if (!steps.isEmpty()
        && steps.get(steps.size() - 1).kinds().contains(Kind.SECRET_RESULT)) {
      pattern.placeOf(STEPS).report("the last step must be a call, and secret_result is a result");
    }
  }
}
