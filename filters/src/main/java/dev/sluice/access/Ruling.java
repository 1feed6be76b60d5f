package dev.sluice.access;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import java.util.List;

/**
 * What the rules make of one {@link Use}.
 *
 * @param rule the name of the rule that decided; empty if none was needed
 * @param failure why that rule's condition has no answer, or else empty
 */
record Ruling(Action action, String rule, String failure) {
  private static final String DEFAULT = "access.default";
  static final Ruling UNOPPOSED = new Ruling(Action.ALLOW, "", "");

  /**
   * Asks the rules, whose order makes no difference but to which of two equals is named.
   *
   * @param rules those that are for the caller
   */
  static Ruling on(Use use, List<Rule> rules, Exchange exchange) {
    Rule strictest = null;
    for (Rule rule : rules) {
      try {
        if (rule.appliesTo(use, exchange)
            && (strictest == null || rule.action().compareTo(strictest.action()) > 0)) {
          strictest = rule;
        }
      } catch (Condition.FailedException e) {
        return new Ruling(Action.DENY, rule.name(), e.clause());
      }
    }
    if (strictest != null) {
      return new Ruling(strictest.action(), strictest.name(), "");
    }
    return use.kind() == Use.Kind.METHOD && Methods.HARMLESS.contains(use.method())
        ? UNOPPOSED
        : new Ruling(exchange.policy().get(AccessFilter.DEFAULT).orElse(Action.DENY), DEFAULT, "");
  }

  boolean isByDefault() {
    return rule.equals(DEFAULT) && failure.isEmpty();
  }

  Cause cause(Use.Kind kind, String explanation) {
    return new Cause(
            kind == Use.Kind.TOOL ? BlockReason.TOOL_POLICY_DENY : BlockReason.REQUEST_POLICY_DENY,
            failure.isEmpty()
                ? explanation
                : explanation + ", as a rule's condition failed: " + failure)
        .withRule(rule);
  }
}
