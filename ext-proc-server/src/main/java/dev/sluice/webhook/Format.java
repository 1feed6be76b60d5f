package dev.sluice.webhook;

import java.time.Duration;

/** Whom a body is written for. */
public enum Format {
  JSON(0),
  /** One message a second. */
  SLACK(1),
  /** Thirty a minute in a channel. */
  DISCORD(2),
  /** Twenty a minute in a group. */
  TELEGRAM(3);

  private final int secondsApart;

  Format(int secondsApart) {
    this.secondsApart = secondsApart;
  }

  /** The least time between two messages. */
  Duration pace() {
    return Duration.ofSeconds(secondsApart);
  }
}
