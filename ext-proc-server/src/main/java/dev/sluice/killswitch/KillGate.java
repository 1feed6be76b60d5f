package dev.sluice.killswitch;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Does the kill switch stop this exchange? Those that are open when it is thrown are cut. */
public final class KillGate implements Gate.Immediate {
  private static final Verdict UNKNOWN =
      new Verdict.Deny(
          new Cause(BlockReason.KILL_SWITCH_ACTIVE, "the kill switch cannot be read at the moment")
              .withStatus(503)
              .withRetryAfter(Duration.ofSeconds(5)));

  private final KillSwitch killSwitch;
  private final BooleanSupplier refusesUnread;

  /** {@code refusesUnread} holds while the store was never read, if the operator wants it read. */
  public KillGate(KillSwitch killSwitch, BooleanSupplier refusesUnread) {
    this.killSwitch = killSwitch;
    this.refusesUnread = refusesUnread;
  }

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    Cause cause = killSwitch.causeFor(exchange);
    if (cause != null) {
      return new Verdict.Deny(cause);
    }
    return refusesUnread.getAsBoolean() ? UNKNOWN : Verdict.ALLOW;
  }

  @Override
  public boolean runsAfterRefusal() {
    return true;
  }
}
