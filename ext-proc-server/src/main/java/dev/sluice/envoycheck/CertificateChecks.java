package dev.sluice.envoycheck;

import java.util.List;
import java.util.stream.Stream;

/** Whether a client's certificate names the agent always, and only when it is trusted. */
final class CertificateChecks {
  private static final List<String> PEER_NAMES =
      List.of(
          "connection.uri_san_peer_certificate",
          "connection.dns_san_peer_certificate",
          "connection.subject_peer_certificate");
  private static final String PEER_VALID = "connection.peer_certificate_valid";
  private static final int FIRST_WITH_PEER_VALID = 39;
  private static final List<String> VERIFICATIONS =
      List.of("VERIFY_TRUST_CHAIN", "ACCEPT_UNTRUSTED");

  private CertificateChecks() {}

  static void check(Inspected inspected, Findings.About found) {
    Chain chain = inspected.route().chain();
    Field tls = chain.entry().get("transport_socket.typed_config").message();
    if (!asksForCertificates(tls)) {
      return;
    }
    if (PEER_NAMES.stream().noneMatch(inspected::asksFor)) {
      String why = "Clients show a certificate, but Sluice knows them only by address.";
      IdentityChecks.need(inspected, PEER_NAMES.get(0), Check.IDENTITY_ATTRIBUTES, why, found);
      return;
    }
    EnvoyRelease release = EnvoyRelease.of(chain.proxy());
    boolean asksIfValid = inspected.asksFor(PEER_VALID);
    Field verification = validation(tls).get("trust_chain_verification");
    if (verification.choice(VERIFICATIONS).equals("ACCEPT_UNTRUSTED")
        && !(asksIfValid && release.isFrom(FIRST_WITH_PEER_VALID))) {
      String why =
          "With a home-made certificate, a client can pose as any agent, unless Envoy is 1.39 or later and sends "
              + PEER_VALID
              + ".";
      found.set(Check.UNTRUSTED_CERTIFICATE, verification, why, VERIFICATIONS.get(0));
    }
    if (asksIfValid && !release.isBefore(FIRST_WITH_PEER_VALID, 0)) {
      checkResumption(tls, found);
    }
  }

  private static void checkResumption(Field tls, Findings.About found) {
    String why =
        "On a resumed TLS session Envoy calls a good certificate unverified, so Sluice knows that client only by address.";
    // Envoy takes either ticket keys or the switch that turns tickets off.
    Stream.of("session_ticket_keys", "session_ticket_keys_sds_secret_config")
        .map(tls::get)
        .filter(Field::isSet)
        .forEach(keys -> found.remove(Check.SESSION_RESUMPTION, keys, why));
    Stream.of("disable_stateless_session_resumption", "disable_stateful_session_resumption")
        .map(tls::get)
        .filter(off -> !off.isTrue())
        .forEach(off -> found.set(Check.SESSION_RESUMPTION, off, why, true));
  }

  private static boolean asksForCertificates(Field tls) {
    return tls.get("require_client_certificate").isTrue()
        || validation(tls).isSet()
        || tls.get("common_tls_context.validation_context_sds_secret_config").isSet();
  }

  private static Field validation(Field tls) {
    return tls.get("common_tls_context.validation_context")
        .or(tls.get("common_tls_context.combined_validation_context.default_validation_context"));
  }
}
