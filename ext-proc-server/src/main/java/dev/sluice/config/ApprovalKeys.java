package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.access.HttpRule;
import dev.sluice.access.TextPattern;
import dev.sluice.approval.ApprovalRules;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The keys of {@code approvals}, at the top of the file and in a policy. */
final class ApprovalKeys implements KeyGroup {
  private static final Key<Integer> MOST =
      cap(
          "approvals.max_pending",
          "Approvals that may be pending at one time.",
          ApprovalRules.MOST_PENDING);
  private static final Key<Integer> MOST_PER_AGENT =
      cap(
          "approvals.max_pending_per_agent",
          "The same for one agent.",
          ApprovalRules.MOST_PENDING_PER_AGENT);

  private static final Section HTTP = new Section();
  private static final Key<String> NAME =
      HTTP.add(
          Key.of(
              "name",
              Scalars.matching(RoleKeys.NAME, RoleKeys.EXPECTED_NAME),
              "For the log. If left out, the rule's place in the file."));
  private static final Key<List<String>> METHODS =
      HTTP.add(
          someOf(
              "methods",
              Scalars.matching("[A-Za-z-]{1,32}", "an HTTP method")
                  .map(method -> method.toUpperCase(Locale.ROOT)),
              "HTTP methods. If left out, all."));
  private static final Key<List<Glob>> HOSTS =
      HTTP.add(
          someOf(
              "hosts",
              Scalars.matching(
                      "[\\w*?.-]*[\\w*?]|\\[[0-9A-Fa-f:.*]+\\]",
                      "a glob for a host, with no scheme or port")
                  .map(Glob::new),
              "Hosts, on any port. If left out, all."));
  private static final Key<List<TextPattern>> PATHS =
      HTTP.add(
          someOf(
              "paths",
              Scalars.matching("[/*][^\\s,{}]*", "a glob that starts with / or *")
                  .map(path -> TextPattern.glob(new Glob(path))),
              "Paths, however they are spelt, with or without their query. If left out, all."));
  private static final Key<List<String>> RULE_APPROVERS =
      HTTP.add(approvers("approvers", "this rule asks about"));

  static Key<List<String>> approvers(String path, String what) {
    return someOf(
        path,
        Scalars.matching("[^\\s*?,]{1,128}", "the exact name of an admin API token"),
        "Only these may approve what " + what + ".");
  }

  @Override
  public List<Key<?>> topKeys() {
    return List.of(MOST, MOST_PER_AGENT);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        time(
            "timeout",
            "1s",
            "7d",
            "A call that nobody has answered by then is denied.",
            "5m",
            ApprovalRules.TIMEOUT),
        time(
            "hold",
            "0s",
            "1h",
            "How long one request waits, before it is told that approval is pending.",
            "50s",
            ApprovalRules.HOLD),
        time(
            "valid_for",
            "1s",
            "7d",
            "How long an approval can be used after it was given.",
            "10m",
            ApprovalRules.VALID_FOR),
        PolicyKey.setting(
            approvers("approvals.approvers", "this policy asks about"), ApprovalRules.APPROVERS),
        PolicyKey.addingTo(
            Key.of(
                    "approvals.http",
                    new ListOf<>(HTTP.map(ApprovalKeys::httpRule)),
                    "HTTP requests that need approval.")
                .byDefault("[]"),
            HttpRule.ALL),
        ignored("headers", "request headers", ApprovalRules.IGNORED_HEADERS),
        ignored("meta", "keys of `_meta`", ApprovalRules.IGNORED_META));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    int most = top.get(MOST);
    int mostPerAgent = top.get(MOST_PER_AGENT);
    return policy ->
        policy
            .set(ApprovalRules.MOST_PENDING, most)
            .set(ApprovalRules.MOST_PENDING_PER_AGENT, mostPerAgent);
  }

  private static Key<Integer> cap(String path, String description, Setting<Integer> setting) {
    return Key.of(path, Scalars.number(1, 5000), description)
        .byDefault(setting.byDefault().toString());
  }

  private static PolicyKey<Duration> time(
      String name,
      String min,
      String max,
      String description,
      String byDefault,
      Setting<Duration> setting) {
    return PolicyKey.setting(
        Key.of("approvals." + name, Scalars.duration(min, max), description).byDefault(byDefault),
        setting);
  }

  private static PolicyKey<List<Glob>> ignored(
      String name, String what, Setting<List<Glob>> setting) {
    return PolicyKey.addingTo(
        Key.of(
                "approvals.ignore_" + name,
                new ListOf<>(Scalars.glob()),
                "More " + what + " that may differ when an approved call is retried.")
            .byDefault("[]"),
        setting);
  }

  private static HttpRule httpRule(Values values) {
    if (Stream.of(METHODS, HOSTS, PATHS).noneMatch(values::has)) {
      values
          .placeOf(METHODS)
          .report("expected methods, hosts or paths in this rule; for all, write paths: \"*\"");
    }
    String place = values.placeOf(NAME).path();
    return new HttpRule(
        requireNonNullElse(values.stated(NAME), place.substring(0, place.lastIndexOf('.'))),
        items(values, METHODS),
        items(values, HOSTS),
        items(values, PATHS),
        items(values, RULE_APPROVERS));
  }
}
