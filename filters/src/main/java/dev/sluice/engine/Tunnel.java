package dev.sluice.engine;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import org.jspecify.annotations.Nullable;

/** Upgraded and tunnelled connections. */
final class Tunnel {
  private static final Cause UNREADABLE =
      new Cause(BlockReason.NOT_ENABLED, "upgraded and tunnelled connections cannot be inspected");

  private Tunnel() {}

  static @Nullable Cause refusal() {
    return UNREADABLE;
  }
}
