package dev.sluice.receipt;

import java.time.Instant;

/** Writes times as Go does: RFC 3339 in UTC, with no trailing zero. Not thread-safe. */
final class Timestamps {
  private long second = Long.MIN_VALUE;
  private String upToSecond = "";

  String of(Instant time) {
    if (time.getEpochSecond() != second) {
      second = time.getEpochSecond();
      upToSecond = Instant.ofEpochSecond(second).toString().replace("Z", "");
    }
    if (time.getNano() == 0) {
      return upToSecond + "Z";
    }
    String digits = Integer.toString(1_000_000_000 + time.getNano());
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    return upToSecond + "." + digits.substring(1, end) + "Z";
  }
}
