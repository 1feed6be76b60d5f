package dev.sluice.engine;

import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/** Ids that sort by time (RFC 9562). They name things and guard nothing. */
final class Uuid7 {
  private Uuid7() {}

  static String next() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    Instant now = Instant.now();
    // The part of a millisecond keeps a call's decision ahead of its answer's.
    long fraction = now.get(ChronoField.NANO_OF_SECOND) % 1_000_000 * 0x1000L / 1_000_000;
    long high = (now.toEpochMilli() << 16) | 0x7000 | fraction;
    long low = Long.MIN_VALUE | (random.nextLong() >>> 2);
    return new UUID(high, low).toString();
  }
}
