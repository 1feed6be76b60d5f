package dev.sluice.killswitch;

import dev.sluice.records.Kept;

/** A stop that was made through the API, as it is stored under its {@link Scope#text}. */
public record Thrown(long since, String by, String message) implements Kept {
  public static final String TABLE = "killswitch.v1";

  @Override
  public long expiresAt() {
    return Long.MAX_VALUE;
  }

  @Override
  public boolean mustStay(long now) {
    return true;
  }
}
