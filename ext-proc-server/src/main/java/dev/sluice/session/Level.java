package dev.sluice.session;

import java.util.Locale;

/** A band of the threat score. */
enum Level {
  NORMAL(0, 0),
  ELEVATED(1, 1),
  HIGH(2, 2),
  CRITICAL(3, 4);

  final int number;

  /** Where it begins, in multiples of the escalation threshold. */
  final int thresholds;

  Level(int number, int thresholds) {
    this.number = number;
    this.thresholds = thresholds;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
