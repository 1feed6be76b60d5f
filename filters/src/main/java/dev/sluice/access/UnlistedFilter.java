package dev.sluice.access;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import java.util.function.Predicate;

/**
 * Keeps an allow list closed. It names tools and methods, so it says nothing of a body that is not
 * JSON-RPC, which a route on {@code auto} would otherwise carry to the same server.
 */
public final class UnlistedFilter implements Filter.Immediate {
  private static final Verdict REFUSED =
      new Verdict.Deny(
          new Cause(
                  BlockReason.REQUEST_POLICY_DENY,
                  "the policy lists what may be called, and this request is not JSON-RPC")
              .withRule("protocol"));

  private final Predicate<Policy> asksElsewhere;

  /** {@code asksElsewhere} says whether a policy has another service allow each call. */
  public UnlistedFilter(Predicate<Policy> asksElsewhere) {
    this.asksElsewhere = asksElsewhere;
  }

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    if (message.isJsonRpc() || message.direction() != Direction.REQUEST || message.size() == 0) {
      return Verdict.ALLOW;
    }
    Policy policy = exchange.policy();
    boolean closed =
        policy.listsAllowedTools()
            || policy.get(AccessFilter.DEFAULT).orElse(Action.ALLOW) != Action.ALLOW
            || asksElsewhere.test(policy);
    return closed && policy.get(Protocol.NAMED) == Protocol.AUTO && !Protocol.isEgress(policy)
        ? REFUSED
        : Verdict.ALLOW;
  }
}
