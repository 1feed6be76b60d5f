package dev.sluice.killswitch;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import java.util.Locale;

/**
 * One reason for which some traffic is stopped.
 *
 * @param message the operator's words for the agents, or else empty
 * @param by who used the API, or else empty
 * @param since when they did, in milliseconds since the epoch, or else 0
 */
record Stop(Scope scope, Source source, String message, String by, long since) {
  /** Of several that stop the same traffic, the first is reported. */
  enum Source {
    CONFIG,
    API,
    SIGNAL,
    SENTINEL;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Cause cause() {
    String what =
        switch (scope.kind()) {
          case ALL -> "all traffic";
          case AGENT -> "this agent";
          case SERVER -> "this server";
        };
    return new Cause(
            BlockReason.KILL_SWITCH_ACTIVE,
            "an operator has stopped " + what + (message.isEmpty() ? "" : " (" + message + ")"))
        .withStatus(503)
        .withRule("kill_switch." + source.word())
        .binding();
  }
}
