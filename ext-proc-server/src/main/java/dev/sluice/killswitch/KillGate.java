package dev.sluice.killswitch;

import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;

/** Does the kill switch stop this exchange? Those that are open when it is thrown are cut. */
public final class KillGate implements Gate.Immediate {
  private final KillSwitch killSwitch;

  public KillGate(KillSwitch killSwitch) {
    this.killSwitch = killSwitch;
  }

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    Cause cause = killSwitch.causeFor(exchange);
    return cause == null ? Verdict.ALLOW : new Verdict.Deny(cause);
  }

  @Override
  public boolean runsAfterRefusal() {
    return true;
  }
}
