package dev.sluice.envoycheck;

/** What Sluice is told of the client, the route and the server. */
final class IdentityChecks {
  private IdentityChecks() {}

  static void check(Inspected inspected, Findings.About found) {
    Chain chain = inspected.route().chain();
    Field remote = chain.config().get("use_remote_address");
    if (!remote.isTrue() && !chain.config().get("original_ip_detection_extensions").isSet()) {
      found.set(
          Check.CLIENT_ADDRESS,
          remote,
          "With X-Forwarded-For, a client can choose its address, and so its rate limit.",
          true);
    }
    String unnamed = "Callers without a certificate share one rate limit.";
    need(inspected, "source.address", Check.IDENTITY_ATTRIBUTES, unnamed, found);
    String route = "Limits and logs cannot tell routes apart.";
    need(inspected, "xds.route_name", Check.ROUTE_ATTRIBUTES, route, found);
    // Envoy Gateway cannot send the cluster's name, so Sluice takes it from the route's.
    if (!inspected.route().name().startsWith("httproute/")) {
      String server = "Limits and logs cannot tell servers apart.";
      need(inspected, "xds.cluster_name", Check.ROUTE_ATTRIBUTES, server, found);
    }
  }

  static void need(
      Inspected inspected, String attribute, Check check, String why, Findings.About found) {
    if (!inspected.asksFor(attribute)) {
      found.add(
          check,
          inspected.filter().config().get("request_attributes"),
          why,
          "Add " + attribute + " to request_attributes.");
    }
  }
}
