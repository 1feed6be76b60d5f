package dev.sluice.filter;

/**
 * What the gateway vouches for about an exchange. A client can set none of it. Whatever the gateway
 * did not report is the empty string.
 *
 * @param policy the policy that the route asks for by name
 * @param server the upstream that the route leads to
 * @param peer the identity in the client's verified certificate
 */
public record Origin(
    String policy, String route, String server, String clientAddress, String peer) {}
