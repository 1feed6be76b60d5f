package dev.sluice.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Collects mistakes, so that one run reports them all. */
final class Problems {
  private record Problem(int line, String text) {}

  private final List<Problem> found = new ArrayList<>();

  /** A problem that keeps the rest of the file from being read. */
  static ConfigException fatal(String origin, int line, String message) {
    return new ConfigException(format(origin, line, message));
  }

  /** The line is 0 for a problem that has none. */
  void add(String origin, int line, String message) {
    found.add(new Problem(line, format(origin, line, message)));
  }

  int count() {
    return found.size();
  }

  void throwIfAny() throws ConfigException {
    if (!found.isEmpty()) {
      throw new ConfigException(
          found.stream()
              .sorted(Comparator.comparingInt(Problem::line))
              .map(Problem::text)
              .distinct()
              .collect(Collectors.joining("\n")));
    }
  }

  private static String format(String origin, int line, String message) {
    String text = origin + (line > 0 ? ":" + line : "") + ": " + message;
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }
}
