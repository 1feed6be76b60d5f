package dev.sluice.access;

import dev.sluice.filter.Exchange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One access rule. It applies where all of its parts fit.
 *
 * @param callers if empty, the rule is for everybody
 * @param approvers who may answer a rule that asks; if empty, the rule adds no restriction
 */
public record Rule(
    String name,
    Action action,
    Callers callers,
    Targets targets,
    List<ArgumentPattern> arguments,
    @Nullable Condition condition,
    List<String> approvers) {

  boolean isFor(Exchange exchange) {
    return callers.isEmpty()
        || callers.include(exchange.identity(), exchange.origin().clientAddress());
  }

  /** Whether it would apply if it had this action, which is to allow or to deny. */
  boolean appliesAs(Action reading, Use use, Exchange exchange) throws Condition.FailedException {
    if (!reading.appliesAt(targets.match(use, reading))) {
      return false;
    }
    for (ArgumentPattern pattern : arguments) {
      Match match =
          use.stage() == Use.Stage.REQUESTED ? pattern.match(use.arguments(), reading) : Match.OPEN;
      if (!reading.appliesAt(match)) {
        return false;
      }
    }
    return condition == null || reading.appliesAt(condition.match(use, exchange));
  }
}
