package dev.sluice.session;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.identity.Admission;
import dev.sluice.token.Provider;
import org.jspecify.annotations.Nullable;

/**
 * Where an exchange stands. Two sessions can bear on it: its caller's, and its mTLS peer's, since a
 * quarantined workload must not get out by showing a token.
 */
record Standings(Sessions sessions) {

  /** That of the higher tier, as it is now. */
  Stay stayOf(Exchange exchange) {
    Stay own = stayOf(sessions.get(exchange.agent()));
    Stay peer = stayOf(peerOf(exchange));
    return peer.tier().isAbove(own.tier()) ? peer : own;
  }

  long ownCut(Exchange exchange) {
    return cutOf(sessions.get(exchange.agent()));
  }

  long peerCut(Exchange exchange) {
    return cutOf(peerOf(exchange));
  }

  private Stay stayOf(@Nullable Session session) {
    return session == null || session.stay().tier() == Tier.NONE
        ? Stay.NONE
        : session.stay().at(sessions.now());
  }

  private static long cutOf(@Nullable Session session) {
    return session == null ? 0 : session.cutAt();
  }

  /** A peer goes by the name in its certificate, or, if that is another's, has a prefix. */
  private @Nullable Session peerOf(Exchange exchange) {
    String peer = exchange.origin().peer();
    if (peer.isEmpty() || exchange.identity().source() == Identity.Source.PEER) {
      return null;
    }
    Session plain = under(peer, peer);
    return plain != null ? plain : under(Admission.PEER + Provider.SEPARATOR + peer, peer);
  }

  private @Nullable Session under(String key, String peer) {
    Session session = sessions.get(key);
    return session != null && session.caller().peer().equals(peer) ? session : null;
  }
}
