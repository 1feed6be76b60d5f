package dev.sluice.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Set;

/**
 * How one attempt ended.
 *
 * @param words Sluice's own, since a receiver's or a library's could quote the URL
 * @param retryAfter how long the receiver wants to be left alone; zero if it did not say
 */
record Outcome(Result result, String words, Duration retryAfter) {
  private static final Set<Integer> NOT_NOW = Set.of(408, 425, 429);
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
  private static final JsonMapper JSON = new JsonMapper();

  enum Result {
    DELIVERED,
    /** Another attempt may work. */
    FAILED,
    /** Another attempt would get the same answer. */
    REFUSED
  }

  static Outcome unanswered(String words) {
    return new Outcome(Result.FAILED, words, Duration.ZERO);
  }

  /** The header may be empty, and the body cut short. */
  static Outcome ofAnswer(int status, String retryAfter, byte[] body, Instant now) {
    String words = "status " + status;
    if (status / 100 == 2) {
      return new Outcome(Result.DELIVERED, words, Duration.ZERO);
    }
    if (status < 500 && !NOT_NOW.contains(status)) {
      String hint = status / 100 == 3 ? ", and redirects are not followed" : "";
      return new Outcome(Result.REFUSED, words + hint, Duration.ZERO);
    }
    double seconds = Math.max(secondsInHeader(retryAfter.strip(), now), secondsInBody(body));
    double bounded = Math.max(0, Math.min(seconds, (double) LONGEST_PAUSE.toSeconds()));
    return new Outcome(Result.FAILED, words, Duration.ofMillis((long) Math.ceil(bounded * 1000)));
  }

  private static double secondsInHeader(String value, Instant now) {
    if (value.matches("[0-9]+(\\.[0-9]+)?")) {
      return Double.parseDouble(value);
    }
    try {
      Instant date = DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from);
      return Duration.between(now, date).toMillis() / 1000.0;
    } catch (DateTimeException unreadable) {
      return 0;
    }
  }

  /** Where Discord and Telegram say it. */
  private static double secondsInBody(byte[] body) {
    try {
      JsonNode answer = JSON.readTree(body);
      JsonNode holder = answer.has("parameters") ? answer.path("parameters") : answer;
      return holder.path("retry_after").doubleValue();
    } catch (IOException notJson) {
      return 0;
    }
  }
}
