package dev.sluice.policy;

/**
 * How large a message may be.
 *
 * @param maxBytes on the wire, and again after decompression
 * @param maxDepth of nested objects and arrays
 * @param maxBatch messages in one JSON-RPC batch
 */
public record MessageLimits(int maxBytes, int maxDepth, int maxBatch) {
  /** The most that {@code maxBytes} can be set to. */
  public static final int BYTES_CEILING = 256 << 20;

  public static final MessageLimits DEFAULT = new MessageLimits(16 << 20, 200, 100);
}
