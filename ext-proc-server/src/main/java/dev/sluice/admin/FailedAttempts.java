package dev.sluice.admin;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts wrong tokens in each minute, by address and in all. The total stops a guesser who has many
 * addresses, and bounds the map, so that nothing is ever evicted. Thread-safe.
 */
final class FailedAttempts {
  static final int MOST_FROM_ONE = 10;
  static final int MOST_IN_ALL = 100;

  private static final Logger LOG = LoggerFactory.getLogger(FailedAttempts.class);
  private static final long WINDOW_MILLIS = 60_000;

  private final InstantSource clock;
  private final Map<String, Integer> byNetwork = new HashMap<>();
  private int inAll;
  private long since;

  FailedAttempts(InstantSource clock) {
    this.clock = clock;
  }

  /** Checks and counts in one step, so that parallel guesses gain nothing. */
  synchronized void admit(InetAddress client, boolean isWrong) throws ApiException {
    long now = clock.millis();
    if (inAll == 0 || now < since || now >= since + WINDOW_MILLIS) {
      byNetwork.clear();
      inAll = 0;
      since = now;
    }
    String network = networkOf(client);
    if (isSpent(network)) {
      long seconds = (since + WINDOW_MILLIS - now + 999) / 1000;
      throw new ApiException(
          429,
          "too many wrong tokens; try again in " + seconds + " s",
          "Retry-After",
          Long.toString(seconds));
    }
    if (isWrong) {
      inAll++;
      byNetwork.merge(network, 1, Integer::sum);
      if (isSpent(network)) {
        LOG.warn("Admin API: too many wrong tokens, the last from {}", client.getHostAddress());
      }
    }
  }

  private boolean isSpent(String network) {
    return inAll >= MOST_IN_ALL || byNetwork.getOrDefault(network, 0) >= MOST_FROM_ONE;
  }

  /** One host commonly has a whole /64. */
  private static String networkOf(InetAddress client) {
    return HexFormat.of().formatHex(client.getAddress(), 0, client instanceof Inet6Address ? 8 : 4);
  }
}
