package dev.sluice.envoycheck;

import java.math.BigDecimal;

/** Timers that cut an SSE stream or a slow call. */
final class TimeoutChecks {
  private static final double DEFAULT_MESSAGE_SECONDS = 0.2;
  private static final double DEFAULT_ROUTE_SECONDS = 15;
  private static final double DEFAULT_IDLE_SECONDS = 300;
  private static final double SHORT_MESSAGE_SECONDS = 2;
  private static final double SHIPPED_MESSAGE_SECONDS = 10;
  private static final double LONGEST_WAIT_SECONDS = 3600;
  private static final double SHORT_IDLE_SECONDS = 900;
  private static final double LONG_DEADLINE_SECONDS = 3600;

  private TimeoutChecks() {}

  static void check(Inspected inspected, Findings.About found) {
    checkMessageTimeout(inspected, found);
    if (!inspected.bodyMode("request").equals(Inspected.DUPLEX)) {
      checkMaxWait(inspected, found);
    }
    Field action = inspected.route().action();
    Field manager = inspected.route().chain().config();
    // Envoy ignores the timeout of a route that has this block, whatever is in it.
    if (!action.get("max_stream_duration").isSet()) {
      checkDeadline(Check.ROUTE_TIMEOUT, action.get("timeout"), DEFAULT_ROUTE_SECONDS, found);
    }
    Field duration =
        action
            .get("max_stream_duration.max_stream_duration")
            .or(manager.get("common_http_protocol_options.max_stream_duration"));
    checkDeadline(Check.STREAM_DURATION, duration, 0, found);
    checkIdle(
        action.get("idle_timeout").or(manager.get("stream_idle_timeout")),
        DEFAULT_IDLE_SECONDS,
        found);
    Field retries = inspected.route().retryPolicy();
    checkIdle(retries.get("per_try_idle_timeout"), 0, found);
    if (retries.get("per_try_timeout").seconds(0) > 0) {
      found.remove(
          Check.IDLE_TIMEOUT,
          retries.get("per_try_timeout"),
          "A tool that takes longer than this to begin its answer is cut off.");
    }
  }

  static void checkDeadline(Check check, Field at, double unset, Findings.About found) {
    double seconds = at.seconds(unset);
    if (seconds > 0) {
      found.set(
          seconds < LONG_DEADLINE_SECONDS ? check : Check.LONG_DEADLINE,
          at,
          "Envoy cuts every SSE stream and slow call after " + spell(at, seconds) + ".",
          "0s");
    }
  }

  private static void checkIdle(Field at, double unset, Findings.About found) {
    double seconds = at.seconds(unset);
    if (seconds > 0 && seconds < SHORT_IDLE_SECONDS) {
      String why = "Envoy resets an SSE stream that is quiet for " + spell(at, seconds) + ".";
      found.set(Check.IDLE_TIMEOUT, at, why, "3600s");
    }
  }

  private static void checkMessageTimeout(Inspected inspected, Findings.About found) {
    Field at = inspected.filter().config().get("message_timeout");
    double seconds = at.seconds(DEFAULT_MESSAGE_SECONDS);
    boolean timed =
        !inspected.bodyMode("request").equals(Inspected.DUPLEX)
            || !inspected.bodyMode("response").equals(Inspected.DUPLEX);
    if (timed && seconds == 0) {
      found.set(Check.SLUICE_UNREACHABLE, at, "A message timeout of 0s expires at once.", "10s");
    } else if (timed && seconds < SHORT_MESSAGE_SECONDS) {
      String why = "A large message or a slow Redis can take over " + spell(at, seconds) + ".";
      found.set(Check.MESSAGE_TIMEOUT, at, why, "10s");
    }
  }

  /** Sluice holds a call for as long as it is told that Envoy waits, or else as shipped. */
  private static void checkMaxWait(Inspected inspected, Findings.About found) {
    Field config = inspected.filter().config();
    Field stated = inspected.inCall("x-sluice-max-wait").orElse(null);
    if (stated == null) {
      Field at = config.get("message_timeout");
      double seconds = at.seconds(DEFAULT_MESSAGE_SECONDS);
      // A shorter one has been reported, with the same fix.
      if (seconds >= SHORT_MESSAGE_SECONDS && seconds < SHIPPED_MESSAGE_SECONDS) {
        String why = "A call that waits for approval fails after " + spell(at, seconds) + ".";
        found.set(Check.MAX_WAIT, at, why, "10s");
      }
      return;
    }
    double told =
        stated.text().matches("[0-9]{1,4}s") ? stated.seconds(0) : Double.POSITIVE_INFINITY;
    Field most = config.get("max_message_timeout");
    if (told > LONGEST_WAIT_SECONDS) {
      String why = "x-sluice-max-wait must be whole seconds, and an hour at most.";
      found.set(Check.MAX_WAIT, stated, why, "3600s");
    } else if (told > most.seconds(0)) {
      String why =
          "Envoy does not wait as long as x-sluice-max-wait says, so a held call fails at message_timeout.";
      found.set(Check.MAX_WAIT, most, why, stated.text());
    }
  }

  private static String spell(Field at, double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString()
        + (at.isSet() ? " s" : " s, the default");
  }
}
