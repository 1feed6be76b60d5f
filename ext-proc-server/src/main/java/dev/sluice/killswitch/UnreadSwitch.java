package dev.sluice.killswitch;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import dev.sluice.state.Tables;
import java.time.Duration;

/** For an operator who wants no traffic without Redis: could a stored stop be unknown here? */
public record UnreadSwitch(Tables tables) implements Filter.Immediate {
  // The reason under which the limits, too, report that Redis is down.
  private static final Verdict UNKNOWN =
      new Verdict.Deny(
          new Cause(BlockReason.RATE_LIMIT, "the kill switch cannot be checked at the moment")
              .withStatus(503)
              .withRetryAfter(Duration.ofSeconds(5)));

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    return tables.areKnown() ? Verdict.ALLOW : UNKNOWN;
  }
}
