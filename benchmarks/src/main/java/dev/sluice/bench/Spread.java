package dev.sluice.bench;

import java.util.List;
import java.util.Locale;

/** The median of some rounds, with the lowest and the highest. */
record Spread(double median, double min, double max) {
  static Spread of(List<Double> rounds) {
    double[] sorted = rounds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    int count = sorted.length;
    return new Spread(
        (sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[0], sorted[count - 1]);
  }

  String format(String number) {
    return String.format(
        Locale.ROOT, number + "  (" + number + " to " + number + ")", median, min, max);
  }
}
