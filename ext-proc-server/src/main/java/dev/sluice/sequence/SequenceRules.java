package dev.sluice.sequence;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a policy says about sequences and about secrets in pieces. */
public final class SequenceRules {
  public static final int MOST_SEQUENCES = 32;

  public static final Setting<Sequence.Action> ACTION =
      Setting.of(Sequence.Action.WARN, Sequence.Action.BLOCK);
  public static final Setting<Duration> WINDOW = Setting.of(Duration.ofMinutes(10));
  public static final Setting<List<Stated>> PATTERNS = Setting.of(List.of());
  public static final Setting<Boolean> SPLIT_SECRETS = Setting.of(true);

  /**
   * What one layer of a policy says of a pattern. What it leaves out stays as it was.
   *
   * @param place where it says so, so that two layers that say the same both count
   */
  public record Stated(
      String name,
      @Nullable List<Step> steps,
      Sequence.@Nullable Action action,
      @Nullable Duration window,
      String place) {}

  private SequenceRules() {}

  /** Every pattern by name, even one that is ignored or has no steps. */
  public static Map<String, Sequence> declaredIn(Policy policy) {
    Map<String, Sequence> all = new LinkedHashMap<>();
    BuiltIn.FILE
        .sequences()
        .forEach(
            (name, entry) ->
                all.put(
                    name,
                    plain(name, entry.steps().stream().map(SequenceRules::step).toList(), policy)));
    for (Stated stated : policy.get(PATTERNS)) {
      Sequence before = all.getOrDefault(stated.name(), plain(stated.name(), List.of(), policy));
      all.put(
          stated.name(),
          new Sequence(
              stated.name(),
              requireNonNullElse(stated.steps(), before.steps()),
              requireNonNullElse(stated.action(), before.action()),
              requireNonNullElse(stated.window(), before.window())));
    }
    return all;
  }

  static List<Sequence> inForce(Policy policy) {
    return declaredIn(policy).values().stream()
        .filter(sequence -> sequence.action() != Sequence.Action.IGNORE)
        .toList();
  }

  private static Sequence plain(String name, List<Step> steps, Policy policy) {
    return new Sequence(name, steps, policy.get(ACTION), policy.get(WINDOW));
  }

  private static Step step(List<String> kinds) {
    return new Step(List.of(), kinds.stream().map(BuiltIn::kind).toList(), List.of(), List.of());
  }
}
