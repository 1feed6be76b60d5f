package dev.sluice.access;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import java.util.ArrayList;
import java.util.List;

/**
 * What the rules make of one {@link Use}.
 *
 * @param rules the name of the rule that decided, if one was needed; or those of all that ask
 * @param failure why that rule's condition has no answer, or else empty
 */
record Ruling(Action action, List<String> rules, String failure) {
  private static final List<String> DEFAULT = List.of("access.default");
  static final Ruling UNOPPOSED = new Ruling(Action.ALLOW, List.of(), "");

  /**
   * Asks the rules, whose order makes no difference but to which of two equals is named.
   *
   * @param rules those that are for the caller
   */
  static Ruling on(Use use, List<Rule> rules, Exchange exchange) {
    Rule denying = null;
    Rule opening = null;
    List<String> asking = new ArrayList<>(0);
    for (Rule rule : rules) {
      try {
        if (rule.action() == Action.DENY) {
          denying = rule.appliesAs(Action.DENY, use, exchange) && denying == null ? rule : denying;
        } else if (rule.action() == Action.ALLOW || use.stage() == Use.Stage.LISTED) {
          opening = rule.appliesAs(Action.ALLOW, use, exchange) && opening == null ? rule : opening;
        } else if (rule.appliesAs(Action.DENY, use, exchange)) {
          // Doubt is enough to ask, but not to put before a person what would else be denied.
          asking.add(rule.name());
          opening = rule.appliesAs(Action.ALLOW, use, exchange) && opening == null ? rule : opening;
        }
      } catch (Condition.FailedException e) {
        return new Ruling(Action.DENY, List.of(rule.name()), e.clause());
      }
    }
    if (denying != null) {
      return new Ruling(Action.DENY, List.of(denying.name()), "");
    }
    Ruling unasked =
        opening == null
            ? byDefault(use, exchange)
            : new Ruling(Action.ALLOW, List.of(opening.name()), "");
    return asking.isEmpty() || unasked.action() == Action.DENY
        ? unasked
        : new Ruling(Action.ASK, asking, "");
  }

  private static Ruling byDefault(Use use, Exchange exchange) {
    return use.kind() == Use.Kind.METHOD && Methods.HARMLESS.contains(use.method())
        ? UNOPPOSED
        : new Ruling(exchange.policy().get(AccessFilter.DEFAULT).orElse(Action.DENY), DEFAULT, "");
  }

  boolean isByDefault() {
    return rules.equals(DEFAULT) && failure.isEmpty();
  }

  Cause cause(Use.Kind kind, String explanation) {
    return new Cause(
            kind == Use.Kind.TOOL ? BlockReason.TOOL_POLICY_DENY : BlockReason.REQUEST_POLICY_DENY,
            failure.isEmpty()
                ? explanation
                : explanation + ", as a rule's condition failed: " + failure)
        .withRule(rules.get(0));
  }
}
