package dev.sluice.policy;

import java.util.Locale;
import java.util.Optional;

/** What a route carries, or what an exchange has turned out to be. */
public enum Protocol {
  /** Any of the others, told apart request by request. An exchange is never this. */
  AUTO,
  MCP,
  A2A,
  LLM,
  HTTP,
  WEBSOCKET;

  public static final Setting<Protocol> NAMED = Setting.of(AUTO);

  /** Empty leaves it to the protocol. */
  public static final Setting<Optional<Boolean>> EGRESS = Setting.of(Optional.empty());

  private final String key = name().toLowerCase(Locale.ROOT);

  public String key() {
    return key;
  }

  /** Whether the client chooses the destination, so that {@code :authority} is where it goes. */
  public static boolean isEgress(Policy policy) {
    return policy.get(EGRESS).orElse(policy.get(NAMED) == HTTP);
  }
}
