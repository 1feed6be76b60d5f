package dev.sluice.hook;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Decision.Action;
import dev.sluice.engine.Step;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import dev.sluice.policy.Mode;

/**
 * A decision as the hook's caller gets it. {@code allowed} is about the call as it was sent, so a
 * caller that reads nothing else never sends what the policy would redact.
 */
final class HookAnswer {
  private HookAnswer() {}

  static JsonNode of(Decision decision, Step step) {
    Action action = decision.action();
    if (action == Action.ALLOW) {
      return start(true, action, "");
    }
    Cause cause = decision.causes().get(0);
    String finding = " (" + decision.reason() + "): " + cause.explanation() + ".";
    ObjectNode answer;
    if (action == Action.WARN) {
      answer = start(true, action, decision.reason()).put("message", "Sluice notes" + finding);
    } else if (step instanceof Step.Forward
        && decision.exchange().policy().mode() == Mode.MONITOR) {
      answer =
          start(true, Action.ALLOW, decision.reason())
              .put("would", word(action))
              .put("message", "If enforcing, Sluice would " + word(action) + finding);
    } else if (action == Action.REWRITE && step instanceof Step.Forward forward) {
      answer =
          start(false, action, decision.reason())
              .put("message", "Sluice allows this call only redacted" + finding)
              .putRawValue("input", new RawValue(argumentsIn(forward.body())));
    } else {
      answer = refusal(action, cause);
    }
    return answer.put("receipt", decision.receipt());
  }

  static ObjectNode refusal(Action action, Cause cause) {
    ObjectNode answer =
        start(false, action, cause.reason().code())
            .put("message", new Block(cause, Direction.REQUEST, "", "").sentence())
            .put("retry", cause.reason().retry());
    return cause.retryAfterSeconds() > 0
        ? answer.put("retry_after", cause.retryAfterSeconds())
        : answer;
  }

  private static ObjectNode start(boolean allowed, Action action, String reason) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("allowed", allowed)
        .put("decision", word(action))
        .put("reason", reason);
  }

  private static String word(Action action) {
    return action == Action.REWRITE ? "redact" : action.key();
  }

  private static String argumentsIn(byte[] message) {
    JsonValue params = requireNonNull(JsonReader.outline(message)).get("params");
    return requireNonNull(requireNonNull(params).get("arguments")).raw();
  }
}
