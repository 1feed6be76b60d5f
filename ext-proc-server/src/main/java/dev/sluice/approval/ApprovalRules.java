package dev.sluice.approval;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.HttpRule;
import dev.sluice.block.Cause;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a policy says about approvals. */
public final class ApprovalRules {
  public static final Setting<Duration> TIMEOUT = Setting.of(Duration.ofMinutes(5));

  /** Under the minute after which MCP clients give up. */
  public static final Setting<Duration> HOLD = Setting.of(Duration.ofSeconds(50));

  public static final Setting<Duration> VALID_FOR = Setting.of(Duration.ofMinutes(10));
  public static final Setting<List<String>> APPROVERS = Setting.of(List.of());
  public static final Setting<List<Glob>> IGNORED_HEADERS = Setting.of(List.of());
  public static final Setting<List<Glob>> IGNORED_META = Setting.of(List.of());
  public static final Setting<Integer> MOST_PENDING = Setting.of(1000);
  public static final Setting<Integer> MOST_PENDING_PER_AGENT = Setting.of(20);

  private ApprovalRules() {}

  /** Everybody whom the policy or one of its rules names as an approver. */
  public static Stream<String> namedIn(Policy policy) {
    return Stream.of(
            policy.get(APPROVERS).stream(),
            policy.get(AccessFilter.RULES).stream().flatMap(rule -> rule.approvers().stream()),
            policy.get(HttpRule.ALL).stream().flatMap(rule -> rule.approvers().stream()))
        .flatMap(names -> names);
  }

  /**
   * Those who are on the policy's list and on that of every rule that asks, in order. Empty if
   * there is no list, and null if the lists have no name in common.
   */
  static @Nullable List<String> approvers(Policy policy, List<Cause> causes) {
    Set<String> asking = causes.stream().map(Cause::rule).collect(Collectors.toSet());
    List<List<String>> lists = new ArrayList<>(List.of(policy.get(APPROVERS)));
    policy.get(AccessFilter.RULES).stream()
        .filter(rule -> asking.contains(rule.name()))
        .forEach(rule -> lists.add(rule.approvers()));
    policy.get(HttpRule.ALL).stream()
        .filter(rule -> asking.contains(rule.name()))
        .forEach(rule -> lists.add(rule.approvers()));
    lists.removeIf(List::isEmpty);
    if (lists.isEmpty()) {
      return List.of();
    }
    List<String> common =
        lists.get(0).stream()
            .filter(name -> lists.stream().allMatch(list -> list.contains(name)))
            .distinct()
            .sorted()
            .toList();
    return common.isEmpty() ? null : common;
  }
}
