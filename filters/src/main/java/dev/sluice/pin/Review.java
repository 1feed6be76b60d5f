package dev.sluice.pin;

import org.jspecify.annotations.Nullable;

/** What was found by comparing a definition with its pin, and with other servers' tools. */
public record Review(Drift drift, @Nullable Shadow shadow) {
  /** How far a definition is from the pinned one. */
  public enum Drift {
    /** There is nothing to compare it with. */
    NONE,
    REWORDING,
    /** More than a rewording, with much the same meaning. */
    EDITED,
    MOVED
  }

  /** The earlier tool that a definition passes for. */
  public record Shadow(Likeness likeness, String server, String tool) {}

  /** In what one tool passes for another. */
  public enum Likeness {
    NAME,
    DESCRIPTION
  }
}
