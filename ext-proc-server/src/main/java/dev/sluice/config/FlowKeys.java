package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;

import dev.sluice.flow.FlowRules;
import dev.sluice.flow.LabelRule;
import dev.sluice.flow.Selector;
import dev.sluice.policy.Glob;
import java.util.List;
import java.util.stream.Stream;

/** The keys of {@code flows}. */
final class FlowKeys implements KeyGroup {
  private static final Scalar<String> LABEL =
      Scalars.matching(
          "(?!untrusted$)[a-z][a-z0-9_.-]{0,31}",
          "a name of up to 32 characters in lower case, other than untrusted");

  private static final Section RULE = new Section();
  static final Key<List<Glob>> SERVERS =
      RULE.add(
          CallerKeys.someOf(
              "servers", Scalars.glob(), "Only on these servers, by the name that pins go by."));
  static final Key<List<Glob>> TOOLS =
      RULE.add(CallerKeys.someOf("tools", Scalars.glob(), "The tools that this is about."));
  private static final Key<List<Glob>> RESOURCES =
      RULE.add(CallerKeys.someOf("resources", Scalars.glob(), "The URIs that this is about."));
  private static final Key<Boolean> UNTRUSTED =
      flag("untrusted", "Whether outsiders can write what they give.");
  private static final Key<Boolean> PRIVATE = flag("private", "Whether they give private data.");
  private static final Key<List<String>> SECRECY =
      RULE.add(
          CallerKeys.someOf(
              "secrecy",
              LABEL,
              "Names for the private data that they give, in place of `private`."));
  private static final Key<Boolean> SINK = flag("sink", "Whether they can send data out.");
  private static final Key<List<String>> ACCEPTS =
      RULE.add(
          Key.of(
                  "accepts",
                  new ListOf<>(LABEL, true),
                  "The only secrecy labels that a caller may carry. It implies `sink`.")
              .with(Key.Presence.NOT_EMPTY));
  private static final Key<FlowRules.Action> ACTION =
      RULE.add(
          Key.of(
              "action",
              Scalars.oneOf(FlowRules.Action.class),
              "For these sinks, in place of `flows.action`."));

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "flows.action",
                    Scalars.oneOf(FlowRules.Action.class),
                    "What becomes of a call to a sink after untrusted and private reads. `strict`"
                        + " blocks it.")
                .byDefault("warn"),
            FlowRules.ACTION),
        PolicyKey.setting(
            Key.of(
                    "flows.guess",
                    Scalars.trueOrFalse(),
                    "Guess labels from tools' names and annotations, and resources' schemes.")
                .byDefault("true"),
            FlowRules.GUESS),
        PolicyKey.setting(
            Key.of(
                    "flows.forget_after",
                    Scalars.duration("1m", "366d"),
                    "How long a session must be idle to lose its labels.")
                .byDefault("1h"),
            FlowRules.FORGET_AFTER),
        PolicyKey.addingTo(
            Key.of(
                    "flows.labels",
                    new ListOf<>(RULE.map(FlowKeys::rule)),
                    "Labels that override the guess. A later item overrides an earlier one.")
                .byDefault("[]"),
            FlowRules.LABELS),
        PolicyKey.addingTo(
            Key.of(
                    "flows.sources",
                    new ListOf<>(SourceKeys.type()),
                    "Limits on the scopes and the integrity of what tools read.")
                .byDefault("[]"),
            FlowRules.SOURCES));
  }

  private static Key<Boolean> flag(String name, String description) {
    return RULE.add(Key.of(name, Scalars.trueOrFalse(), description).with(Key.Presence.NOT_EMPTY));
  }

  private static LabelRule rule(Values values) {
    if (Stream.of(SERVERS, TOOLS, RESOURCES).noneMatch(values::has)) {
      values.placeOf(TOOLS).report("expected tools, resources or servers");
    }
    if (Stream.of(UNTRUSTED, PRIVATE, SECRECY, SINK, ACCEPTS, ACTION).noneMatch(values::has)) {
      values.placeOf(SINK).report("expected untrusted, private, secrecy, sink, accepts or action");
    }
    if (values.has(SECRECY) && Boolean.FALSE.equals(values.stated(PRIVATE))) {
      values.placeOf(SECRECY).report("this names private data, so private cannot be false");
    }
    return new LabelRule(
        new Selector(items(values, SERVERS), items(values, TOOLS), items(values, RESOURCES)),
        values.stated(UNTRUSTED),
        values.stated(PRIVATE),
        values.stated(SECRECY),
        values.stated(SINK),
        values.stated(ACCEPTS),
        values.stated(ACTION));
  }
}
