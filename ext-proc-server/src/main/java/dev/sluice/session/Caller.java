package dev.sluice.session;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;

/**
 * Who a session is, as last seen.
 *
 * @param peer the name in the certificate, if that is what the session's key rests on
 */
record Caller(boolean authenticated, String address, String peer) {
  static Caller of(Exchange exchange) {
    Identity identity = exchange.identity();
    return new Caller(
        identity.isAuthenticated(),
        exchange.origin().clientAddress(),
        identity.source() == Identity.Source.PEER ? exchange.origin().peer() : "");
  }
}
