package dev.sluice.session;

import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.filter.Visit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Ends the exchanges that were open on this replica when their session entered the hard tier or was
 * terminated, on any replica. Each is compared with what its session said when it began, so no two
 * clocks have to agree, and what the hard tier lets by afterwards is left alone. Thread-safe.
 */
public final class Cutter {
  private static final Cause TERMINATED =
      Airlock.cause("an operator has ended this agent's open requests");

  private record Cuts(long own, long peer) {}

  private final Sessions sessions;
  private final Standings standings;
  private final OpenExchanges open;
  private final Map<Visit, Cuts> admitted = new ConcurrentHashMap<>();
  private long sweptRevision;

  public Cutter(Sessions sessions, OpenExchanges open) {
    this.sessions = sessions;
    this.standings = new Standings(sessions);
    this.open = open;
  }

  void admit(Exchange exchange) {
    Visit visit = exchange.visit();
    admitted.put(visit, new Cuts(standings.ownCut(exchange), standings.peerCut(exchange)));
    visit.onEnd(() -> admitted.remove(visit));
  }

  /** Costs nothing unless some session has changed. */
  public synchronized void sweep() {
    long revision = sessions.revision();
    if (revision != sweptRevision) {
      sweptRevision = revision;
      open.cut(this::causeFor);
    }
  }

  private @Nullable Cause causeFor(Exchange exchange) {
    Cuts before = admitted.get(exchange.visit());
    if (before == null
        || (standings.ownCut(exchange) <= before.own()
            && standings.peerCut(exchange) <= before.peer())) {
      return null;
    }
    Stay stay = standings.stayOf(exchange);
    return stay.tier().refusesCalls() ? Airlock.refusal(stay, sessions.now()) : TERMINATED;
  }

  /** On this replica. */
  long countOpen(String key) {
    return open.all().stream().filter(exchange -> exchange.agent().equals(key)).count();
  }
}
