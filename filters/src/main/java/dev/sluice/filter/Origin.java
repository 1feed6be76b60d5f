package dev.sluice.filter;

import java.util.Map;

/**
 * What the gateway vouches for about an exchange. A client can set none of it. Whatever the gateway
 * did not report is empty.
 *
 * @param policy the policy that the route asks for by name
 * @param server the upstream that the route leads to
 * @param peer the identity in the client's verified certificate
 * @param verifiedClaims those of each token that the gateway verified, by its name for the payload
 */
public record Origin(
    String policy,
    String route,
    String server,
    String clientAddress,
    String peer,
    Map<String, Map<String, Object>> verifiedClaims) {
  public Origin(String policy, String route, String server, String clientAddress, String peer) {
    this(policy, route, server, clientAddress, peer, Map.of());
  }
}
