package dev.sluice.block;

import dev.sluice.http.Direction;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A block as its client is told of it.
 *
 * @param receipt the id of the decision, which is also in its log line
 * @param requestId the id of the HTTP exchange
 */
public record Block(Cause cause, Direction direction, String receipt, String requestId) {
  private static final String PREFIX = "x-pipelock-";
  private static final String REASON = PREFIX + "block-reason";

  /** The header in which an agent names itself. */
  public static final String AGENT_HEADER = PREFIX + "agent";

  /** Whether a header is one that only the firewall may write. */
  public static boolean isReserved(String header) {
    return header.startsWith(PREFIX) && !header.equals(AGENT_HEADER);
  }

  /** Every value is from a closed vocabulary or the configuration, or a number or an id of ours. */
  public Map<String, String> headers() {
    BlockReason reason = cause.reason();
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put(REASON, reason.code());
    headers.put(REASON + "-version", "1");
    headers.put(REASON + "-severity", reason.severity());
    headers.put(REASON + "-retry", reason.retry());
    String layer = reason.layer(direction);
    if (layer != null) {
      headers.put(REASON + "-layer", layer);
    }
    headers.put(REASON + "-receipt", receipt);
    headers.put(PREFIX + "request-id", requestId);
    if (cause.retryAfterSeconds() > 0) {
      headers.put("retry-after", Long.toString(cause.retryAfterSeconds()));
    }
    String challenge = cause.challenge();
    if (challenge != null) {
      headers.put("www-authenticate", challenge);
    }
    return headers;
  }

  /** What happened and whether to try again, in words for a model. */
  public String sentence() {
    return "Blocked by Sluice ("
        + cause.reason().code()
        + "): "
        + cause.explanation()
        + ". "
        + advice();
  }

  private String advice() {
    long seconds = cause.retryAfterSeconds();
    if (seconds > 0) {
      return "Try again in " + seconds + (seconds == 1 ? " second." : " seconds.");
    }
    if (cause.challenge() != null) {
      return "Try again with a credential that fits.";
    }
    if (cause.reason() == BlockReason.SESSION_BINDING && cause.status() == 404) {
      return "Try again in a new session.";
    }
    return switch (cause.reason().retry()) {
      case "transient" -> "Try again later.";
      case "policy" -> "Trying again will not help unless an operator changes the policy.";
      default -> "The same request will be blocked again.";
    };
  }
}
