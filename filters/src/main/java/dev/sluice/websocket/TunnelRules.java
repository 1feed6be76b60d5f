package dev.sluice.websocket;

import dev.sluice.policy.Setting;

/** What a policy does with connections that leave HTTP behind. */
public final class TunnelRules {
  /** What becomes of a WebSocket. */
  public enum Upgrades {
    INSPECT,
    REFUSE,
    UNREAD
  }

  public static final Setting<Upgrades> UPGRADES = Setting.of(Upgrades.INSPECT);

  /** Whether an egress route takes {@code CONNECT}. */
  public static final Setting<Boolean> CONNECT = Setting.of(true);

  private TunnelRules() {}
}
