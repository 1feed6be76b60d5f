package dev.sluice.access;

import dev.sluice.filter.Exchange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One access rule. It applies where all of its parts fit.
 *
 * @param callers if empty, the rule is for everybody
 */
public record Rule(
    String name,
    Action action,
    Callers callers,
    Targets targets,
    List<ArgumentPattern> arguments,
    @Nullable Condition condition) {

  boolean isFor(Exchange exchange) {
    return callers.isEmpty()
        || callers.include(exchange.identity(), exchange.origin().clientAddress());
  }

  boolean appliesTo(Use use, Exchange exchange) throws Condition.FailedException {
    if (!action.appliesAt(targets.match(use, action))) {
      return false;
    }
    for (ArgumentPattern pattern : arguments) {
      Match match =
          use.stage() == Use.Stage.REQUESTED ? pattern.match(use.arguments(), action) : Match.OPEN;
      if (!action.appliesAt(match)) {
        return false;
      }
    }
    return condition == null || action.appliesAt(condition.match(use, exchange));
  }
}
