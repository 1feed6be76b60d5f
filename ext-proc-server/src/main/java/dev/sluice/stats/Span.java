package dev.sluice.stats;

import java.time.Duration;

/** How far back the figures go, and in which steps. */
enum Span {
  FIVE_MINUTES("5m", Duration.ofSeconds(5), 60),
  HOUR("1h", Duration.ofMinutes(1), 60),
  SIX_HOURS("6h", Duration.ofMinutes(5), 72),
  DAY("24h", Duration.ofMinutes(20), 72);

  final String word;
  final long stepSeconds;
  final int steps;

  Span(String word, Duration step, int steps) {
    this.word = word;
    this.stepSeconds = step.toSeconds();
    this.steps = steps;
  }
}
