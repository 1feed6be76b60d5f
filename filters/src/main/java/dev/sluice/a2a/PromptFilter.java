package dev.sluice.a2a;

import dev.sluice.a2a.RestPath.Operation;
import dev.sluice.filter.Crosswise;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;

/**
 * Adds what the scan, which goes by direction, does not look for: a request is the other agent's
 * prompt, and the client will fetch the files that a response points at.
 */
public final class PromptFilter implements Filter.Immediate {
  /** To run before the scan, which must know a push configuration for what it is. */
  public static final Filter.Immediate BEFORE_SCAN =
      (message, exchange) -> {
        if (!message.isWrapped()
            && Approach.of(exchange).target().operation() == Operation.PUSH_CONFIG) {
          message.notePushConfig();
        }
        return Verdict.ALLOW;
      };

  private static final String REQUEST = "the request";
  private static final String RESPONSE = "the server's message";

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    if (message.direction() == Direction.REQUEST) {
      return message.kind() != Message.Kind.HEAD && Approach.isToAgent(message, exchange)
          ? Rewording.of(Crosswise.injectionIn(message, exchange.policy()), RESPONSE, REQUEST)
          : Verdict.ALLOW;
    }
    return !message.isWrapped() && Approach.isToAgent(exchange)
        ? Rewording.of(Crosswise.addressesIn(message, exchange.policy()), REQUEST, RESPONSE)
        : Verdict.ALLOW;
  }
}
