package dev.sluice.trail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.Entry;
import java.util.Base64;
import java.util.OptionalLong;

/**
 * A decision's place in the order of answers. It comes from the id, and not from the time of the
 * entry, so that a decision has the same place in a file and in Redis.
 */
record Position(long millis, String id) implements Comparable<Position> {
  private static final String VERSION = "1";

  static Position of(Entry entry) {
    return new Position(millisIn(entry.id()).orElse(entry.time().toEpochMilli()), entry.id());
  }

  /** The time in a UUIDv7. */
  static OptionalLong millisIn(String id) {
    if (id.length() != 36 || id.charAt(14) != '7') {
      return OptionalLong.empty();
    }
    try {
      return OptionalLong.of(Long.parseLong(id, 0, 8, 16) << 16 | Long.parseLong(id, 9, 13, 16));
    } catch (NumberFormatException e) {
      return OptionalLong.empty();
    }
  }

  static Position fromCursor(String cursor) {
    try {
      String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(" ", 3);
      if (parts.length != 3 || !parts[0].equals(VERSION)) {
        throw new IllegalArgumentException("another form");
      }
      return new Position(Long.parseLong(parts[1]), parts[2]);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("cursor: expected the next of an earlier answer", e);
    }
  }

  String toCursor() {
    String text = VERSION + " " + millis + " " + id;
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  @Override
  public int compareTo(Position other) {
    return millis == other.millis ? id.compareTo(other.id) : Long.compare(millis, other.millis);
  }
}
