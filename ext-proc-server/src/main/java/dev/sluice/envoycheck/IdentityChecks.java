package dev.sluice.envoycheck;

import java.util.List;

/** What Sluice is told of the client, the route and the server. */
final class IdentityChecks {
  private static final List<String> PEER_NAMES =
      List.of(
          "connection.uri_san_peer_certificate",
          "connection.dns_san_peer_certificate",
          "connection.subject_peer_certificate");
  private static final String PEER_VALID = "connection.peer_certificate_valid";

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
    Field tls = chain.entry().get("transport_socket.typed_config").message();
    if (tls.get("require_client_certificate").isTrue()
        && PEER_NAMES.stream().noneMatch(inspected::asksFor)) {
      String why = "Clients show a certificate, but Sluice knows them only by address.";
      need(inspected, PEER_NAMES.get(0), Check.IDENTITY_ATTRIBUTES, why, found);
    }
    if (acceptsUntrusted(tls) && PEER_NAMES.stream().anyMatch(inspected::asksFor)) {
      String why =
          "The listener accepts untrusted certificates, so a client can claim any name. From 1.39, Envoy can tell Sluice which they are.";
      need(inspected, PEER_VALID, Check.IDENTITY_ATTRIBUTES, why, found);
    }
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

  private static boolean acceptsUntrusted(Field tls) {
    Field common = tls.get("common_tls_context");
    return common
        .get("validation_context")
        .or(common.get("combined_validation_context.default_validation_context"))
        .get("trust_chain_verification")
        .choice(List.of("VERIFY_TRUST_CHAIN", "ACCEPT_UNTRUSTED"))
        .equals("ACCEPT_UNTRUSTED");
  }
}
