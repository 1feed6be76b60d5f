package dev.sluice.filter;

import dev.sluice.address.Authority;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway vouches for about an exchange. A client can set none of it, but for the
 * destination on an egress route. Whatever the gateway did not report is empty.
 *
 * @param policy the policy that the route asks for by name
 * @param server the upstream; on an egress route, {@link #HOST} and the host with no secret in it
 * @param peer the identity in the client's verified certificate
 * @param verifiedClaims those of each token that the gateway verified, by its name for the payload
 * @param upstream the cluster or service that the route leads to
 * @param destination null unless the client chooses it; it may hold a secret, so is never recorded
 */
public record Origin(
    String policy,
    String route,
    String server,
    String clientAddress,
    String peer,
    Map<String, Map<String, Object>> verifiedClaims,
    String upstream,
    @Nullable Authority destination) {
  /** Keeps the names that clients choose apart from those of the gateway's own servers. */
  public static final String HOST = "host:";

  public Origin(String policy, String route, String server, String clientAddress, String peer) {
    this(policy, route, server, clientAddress, peer, Map.of());
  }

  public Origin(
      String policy,
      String route,
      String server,
      String clientAddress,
      String peer,
      Map<String, Map<String, Object>> verifiedClaims) {
    this(policy, route, server, clientAddress, peer, verifiedClaims, server, null);
  }

  public Origin toward(Authority to, String shown) {
    return new Origin(
        policy, route, HOST + shown, clientAddress, peer, verifiedClaims, upstream, to);
  }

  /** Every name by which an operator might stop the server, its parent domains included. */
  public List<String> serverNames() {
    if (destination == null) {
      return List.of(server);
    }
    List<String> names = new ArrayList<>(List.of(server, upstream));
    String host = destination.host();
    if (!destination.plain() || destination.isAddress()) {
      names.addAll(List.of(host, HOST + host));
      return names;
    }
    for (int dot = host.length(); dot > 0; ) {
      dot = host.lastIndexOf('.', dot - 1);
      String domain = host.substring(dot + 1);
      names.add(HOST + domain);
      // A single word is a cluster's name, and not meant as a top-level domain.
      if (domain.contains(".")) {
        names.add(domain);
      }
    }
    return names;
  }
}
