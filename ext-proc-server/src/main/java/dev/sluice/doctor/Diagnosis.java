package dev.sluice.doctor;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;

/** The outcome of one check. All but a good one say what to do. */
record Diagnosis(Level level, String text) {
  enum Level {
    OK,
    WARN,
    FAIL
  }

  static Diagnosis ok(String text) {
    return new Diagnosis(Level.OK, text);
  }

  static Diagnosis warn(String text) {
    return new Diagnosis(Level.WARN, text);
  }

  static Diagnosis fail(String text) {
    return new Diagnosis(Level.FAIL, text);
  }

  static String why(Throwable failure) {
    Throwable root = Throwables.getRootCause(failure);
    if (root instanceof java.nio.channels.ClosedChannelException) {
      return "connection refused";
    }
    return root instanceof java.nio.channels.UnresolvedAddressException
        ? "unknown host"
        : requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
