package dev.sluice.explain;

import dev.sluice.filter.Exchange;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The routes on which this replica has decided something. Only the gateway knows them all. */
public final class SeenRoutes {
  static final int MOST = 1000;

  /** A route, with the policy that it names in the gateway. Either may be empty. */
  record Seen(String route, String policy) {}

  private final Map<Seen, AtomicLong> lastSecond = new ConcurrentHashMap<>();
  private final InstantSource clock;

  public SeenRoutes(InstantSource clock) {
    this.clock = clock;
  }

  /** Called for every decision, so it writes at most once a second for a route. */
  public void note(Exchange exchange) {
    Seen seen = new Seen(exchange.origin().route(), exchange.origin().policy());
    long now = clock.millis() / 1000;
    AtomicLong last = lastSecond.get(seen);
    if (last == null) {
      if (!isFull() && !exchange.isHook()) {
        lastSecond.putIfAbsent(seen, new AtomicLong(now));
      }
    } else if (last.get() != now) {
      last.set(now);
    }
  }

  boolean isFull() {
    return lastSecond.size() >= MOST;
  }

  Map<Seen, Instant> all() {
    Map<Seen, Instant> all = new HashMap<>();
    lastSecond.forEach((seen, second) -> all.put(seen, Instant.ofEpochSecond(second.get())));
    return all;
  }
}
