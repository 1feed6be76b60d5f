package dev.sluice.engine;

import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/** Ids that sort by time (RFC 9562). They name things and guard nothing. */
final class Uuid7 {
  private Uuid7() {}

  static String next() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long high = (System.currentTimeMillis() << 16) | 0x7000 | random.nextInt(0x1000);
    long low = Long.MIN_VALUE | (random.nextLong() >>> 2);
    return new UUID(high, low).toString();
  }
}
