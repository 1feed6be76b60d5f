package dev.sluice.session;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.OpenExchanges;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives each active caller a session, with few writes and none on a request's way. Thread-safe. */
public final class Sightings {
  private static final long REFRESH_MILLIS = Duration.ofMinutes(5).toMillis();
  private static final int MOST_WAITING = 4096;
  private static final int WRITES_AT_A_TIME = 20;

  private record Sighting(Caller caller, long at) {}

  private final Sessions sessions;
  private final OpenExchanges open;
  private final Map<String, Sighting> waiting = new ConcurrentHashMap<>();
  private long lookedAt;

  public Sightings(Sessions sessions, OpenExchanges open) {
    this.sessions = sessions;
    this.open = open;
  }

  /** An agent that only holds a stream open is active too. Call it from one thread. */
  public void tick() {
    long now = sessions.now();
    if (now - lookedAt >= REFRESH_MILLIS) {
      lookedAt = now;
      open.all().forEach(this::note);
    }
    storeSome();
  }

  void note(Exchange exchange) {
    Session known = sessions.get(exchange.agent());
    long now = sessions.now();
    if ((known == null || now - known.lastActivity() >= REFRESH_MILLIS)
        && waiting.size() < MOST_WAITING) {
      waiting.put(exchange.agent(), new Sighting(Caller.of(exchange), now));
    }
  }

  /** Stores only a few, so that a flood of new callers leaves the store room for findings. */
  void storeSome() {
    waiting.keySet().stream().limit(WRITES_AT_A_TIME).forEach(this::store);
  }

  /** Whether there is such a session, be it only since a moment ago. */
  public boolean knows(String key) {
    store(key);
    return sessions.get(key) != null;
  }

  // It is taken off the list afterwards, so that whoever asks meanwhile finds it in one place.
  private void store(String key) {
    Sighting seen = waiting.get(key);
    if (seen != null) {
      sessions.change(
          key,
          seen.caller(),
          seen.at(),
          session ->
              seen.at() - session.lastActivity() < REFRESH_MILLIS
                  ? session
                  : session.seen(seen.caller(), seen.at()));
      waiting.remove(key, seen);
    }
  }
}
