package dev.sluice.extproc;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The identity in a client's certificate.
 *
 * <p>Envoy ends a handshake with an untrusted certificate, unless its listener is told to accept
 * those, and anyone can make one. From 1.39 Envoy can say which kind it got. Where it does not say,
 * the certificate counts, lest every mesh on an older release lose its identities, and the operator
 * is told what that rests on.
 */
final class PeerCertificate {
  private static final Logger LOG = LoggerFactory.getLogger(PeerCertificate.class);
  private static final String VALID = "connection.peer_certificate_valid";
  private static final List<String> NAMES =
      List.of(
          "connection.uri_san_peer_certificate",
          "connection.dns_san_peer_certificate",
          "connection.subject_peer_certificate");
  private static final String UNVOUCHED =
      "On the route '{}', Envoy does not say whether it verified client certificates, and Sluice takes them as verified. If the listener has trust_chain_verification: ACCEPT_UNTRUSTED, anyone can pose as any agent: remove it, or add connection.peer_certificate_valid to request_attributes on Envoy 1.39 or later.";
  private static final String DISTRUSTED =
      "On the route '{}', Envoy reports a client certificate as not verified, so that client is known by its address. Envoy also says so of a good certificate on a resumed TLS session: set disable_stateless_session_resumption and disable_stateful_session_resumption in the listener's DownstreamTlsContext.";

  private record Warning(String text, String route) {}

  private static final Cache<Warning, Boolean> GIVEN =
      Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

  private PeerCertificate() {}

  /** The name, or the empty string for a client without a certificate that counts. */
  static String nameIn(Struct attributes, String route) {
    String name = presentedName(attributes);
    if (name.isEmpty()) {
      return "";
    }
    Value valid = attributes.getFieldsOrDefault(VALID, Value.getDefaultInstance());
    if (!valid.hasBoolValue()) {
      giveOnce(new Warning(UNVOUCHED, route));
    } else if (!valid.getBoolValue()) {
      giveOnce(new Warning(DISTRUSTED, route));
      return "";
    }
    return name;
  }

  private static String presentedName(Struct attributes) {
    for (String attribute : NAMES) {
      String name = EnvoyFacts.text(attributes, attribute);
      if (!name.isEmpty()) {
        return name;
      }
    }
    return "";
  }

  private static void giveOnce(Warning warning) {
    if (GIVEN.getIfPresent(warning) == null && GIVEN.asMap().putIfAbsent(warning, true) == null) {
      LOG.warn(warning.text(), warning.route());
    }
  }
}
