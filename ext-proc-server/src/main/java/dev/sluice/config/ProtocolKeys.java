package dev.sluice.config;

import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.Optional;

/** The keys that say what a route carries. */
final class ProtocolKeys implements KeyGroup {
  static final Key<Boolean> EGRESS =
      Key.of(
          "egress.enabled",
          Scalars.trueOrFalse(),
          "Clients choose the destination, so check it. On by default for `protocol: http`.");

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "protocol",
                    Scalars.oneOf(Protocol.class),
                    "What the route carries. `mcp` refuses anything else; `auto` tells each request apart.")
                .byDefault("auto"),
            Protocol.NAMED),
        new PolicyKey<>(
            EGRESS, (policy, enabled) -> policy.set(Protocol.EGRESS, Optional.of(enabled))));
  }
}
