package dev.sluice.limit;

import java.time.Duration;

/**
 * A sustained rate of {@code limit} calls in each {@code window}, of which {@code burst} may come
 * at once.
 */
public record Rate(long limit, Duration window, long burst) {
  public Rate {
    if (limit < 1 || burst < 1 || window.isNegative() || window.isZero()) {
      throw new IllegalArgumentException("limit, burst and window must be above zero");
    }
  }
}
