package dev.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Values of the gateway's own. The engine takes them out of a response before any filter reads it,
 * and out of every decision.
 */
public interface Secrets {
  Secrets NONE =
      new Secrets() {
        @Override
        public byte @Nullable [] redacted(byte[] bytes) {
          return null;
        }

        @Override
        public @Nullable String redacted(String text) {
          return null;
        }
      };

  /** A copy with a placeholder for each value, or null if the bytes hold none. */
  byte @Nullable [] redacted(byte[] bytes);

  /** The same for a text. */
  default @Nullable String redacted(String text) {
    byte[] bytes = redacted(text.getBytes(UTF_8));
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  /** The one gate that hands such values to servers. */
  interface Keeper extends Gate {
    /** Asked for each message, so that an open stream knows of a new value at once. */
    Secrets secretsOn(Policy policy, Origin origin);
  }
}
