package dev.sluice.config;

import dev.sluice.websocket.TunnelRules;
import java.util.List;

/** The keys for WebSocket and {@code CONNECT}. */
final class WebSocketKeys implements KeyGroup {
  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "websocket.upgrades",
                    Scalars.oneOf(TunnelRules.Upgrades.class),
                    "Whether a WebSocket's messages are judged, or it is refused, or only its handshake is judged.")
                .byDefault("inspect"),
            TunnelRules.UPGRADES),
        PolicyKey.setting(
            Key.of(
                    "egress.allow_connect",
                    Scalars.trueOrFalse(),
                    "An egress route takes `CONNECT`, of which only the destination is judged.")
                .byDefault("true"),
            TunnelRules.CONNECT));
  }
}
