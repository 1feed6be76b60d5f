package dev.sluice.pin;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;

/** What one policy does about pins and shadowing. */
public record PinRules(
    Action onChange,
    OnNew onNew,
    Unlisted unlistedCalls,
    boolean validatesArguments,
    Action onMatch,
    Action onDrift,
    boolean acceptsRewording) {
  /** What becomes of a tool that something speaks against. */
  public enum Action {
    IGNORE,
    WARN,
    WITHHOLD
  }

  /** What becomes of a tool that no person has vouched for. */
  public enum OnNew {
    PIN,
    WITHHOLD
  }

  /** What becomes of a call to a tool that its server has never listed. */
  public enum Unlisted {
    ALLOW,
    DENY
  }

  public static final Setting<Action> ON_CHANGE = Setting.of(Action.WARN, Action.WITHHOLD);
  public static final Setting<OnNew> ON_NEW = Setting.of(OnNew.PIN);
  public static final Setting<Unlisted> UNLISTED_CALLS = Setting.of(Unlisted.ALLOW);
  public static final Setting<Boolean> VALIDATE_ARGUMENTS = Setting.of(false);
  public static final Setting<String> SERVER = Setting.of("");
  public static final Setting<Action> ON_MATCH = Setting.of(Action.IGNORE);
  public static final Setting<Action> ON_DRIFT = Setting.of(Action.IGNORE);
  public static final Setting<Boolean> ACCEPT_REWORDING = Setting.of(false);

  public static PinRules of(Policy policy) {
    return new PinRules(
        policy.get(ON_CHANGE),
        policy.get(ON_NEW),
        policy.get(UNLISTED_CALLS),
        policy.get(VALIDATE_ARGUMENTS),
        policy.get(ON_MATCH),
        policy.get(ON_DRIFT),
        policy.get(ACCEPT_REWORDING));
  }

  /** The name under which an exchange's tools are pinned. Servers without one are kept apart. */
  public static String serverOf(Exchange exchange) {
    String stated = exchange.policy().get(SERVER);
    Origin origin = exchange.origin();
    if (!stated.isEmpty() || !origin.server().isEmpty()) {
      return stated.isEmpty() ? origin.server() : stated;
    }
    return origin.route().isEmpty()
        ? "policy:" + exchange.policy().name()
        : "route:" + origin.route();
  }

  public boolean wantsReviews() {
    return onMatch != Action.IGNORE || onDrift != Action.IGNORE || acceptsRewording;
  }

  /** Such a policy fails closed. */
  boolean withholds() {
    return onChange == Action.WITHHOLD
        || onNew == OnNew.WITHHOLD
        || onMatch == Action.WITHHOLD
        || onDrift == Action.WITHHOLD;
  }

  boolean readsLists() {
    return onChange != Action.IGNORE || judgesCalls() || validatesArguments || wantsReviews();
  }

  public boolean judgesCalls() {
    return withholds() || unlistedCalls == Unlisted.DENY;
  }
}
