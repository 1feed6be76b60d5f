package dev.sluice.session;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How far the airlock holds a session back, mildest first. */
public enum Tier {
  NONE,
  /** Everything passes, and each call is logged. */
  SOFT,
  /** Only what keeps a client connected passes. */
  HARD,
  /** Nothing passes. */
  DRAIN;

  public static final String EXPECTED = "none, soft, hard, drain or normal";

  /** Null for a word that names no tier. */
  public static @Nullable Tier named(String word) {
    for (Tier tier : values()) {
      if (tier.key().equals(word)) {
        return tier;
      }
    }
    return word.equals("normal") ? NONE : null;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isAbove(Tier other) {
    return compareTo(other) > 0;
  }

  boolean refusesCalls() {
    return isAbove(SOFT);
  }

  Tier below() {
    return switch (this) {
      case DRAIN -> HARD;
      case HARD -> SOFT;
      case SOFT, NONE -> NONE;
    };
  }
}
