package dev.sluice.egress;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.sluice.address.Authority;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.Category;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Scan;
import java.util.EnumSet;

/** Gives an exchange on an egress route its destination, and a name that is safe to write down. */
public final class Destinations {
  private static final int HTTP_PORT = 80;
  private static final int HTTPS_PORT = 443;
  private static final int DIGEST_DIGITS = 16;

  private Destinations() {}

  /** The origin as it is, unless the route is an egress route and the request names a host. */
  public static Origin locate(Origin origin, Policy policy, Headers request, Secrets secrets) {
    if (!Protocol.isEgress(policy) || request.text(":authority").isEmpty()) {
      return origin;
    }
    String written = request.text(":authority");
    Authority to = Authority.parse(written);
    if (to.port() == 0) {
      int port = request.text(":scheme").equalsIgnoreCase("https") ? HTTPS_PORT : HTTP_PORT;
      to = new Authority(to.host(), port, to.scope(), to.plain());
    }
    String port = to.port() == HTTP_PORT || to.port() == HTTPS_PORT ? "" : ":" + to.port();
    return origin.toward(to, shown(to, written, policy, secrets) + port);
  }

  /** Whether the host holds something that must not be written down. */
  public static boolean isMasked(Origin origin) {
    Authority to = origin.destination();
    return to != null && !to.isAddress() && origin.server().startsWith(Origin.HOST + "[");
  }

  private static String shown(Authority to, String written, Policy policy, Secrets secrets) {
    if (to.isAddress()) {
      return to.host().contains(":") ? "[" + to.host() + "]" : to.host();
    }
    if (!Authority.parse(to.host()).plain()) {
      return "[invalid]";
    }
    if (!Subdomains.carryData(to) && !holdsSecret(written, policy, secrets)) {
      return to.host();
    }
    // The digest keeps two such hosts apart, for pins and approvals.
    String digest =
        "["
            + Hashing.sha256().hashString(to.host(), UTF_8).toString().substring(0, DIGEST_DIGITS)
            + "]";
    String domain = to.domain();
    return domain.equals(to.host())
            || Subdomains.looksEncoded(domain)
            || holdsSecret(domain, policy, secrets)
        ? digest
        : digest + "." + domain;
  }

  private static boolean holdsSecret(String host, Policy policy, Secrets secrets) {
    Scan<Plain> scan =
        policy
            .detection()
            .scanner()
            .begin(EnumSet.of(Category.SECRETS, Category.FINANCIAL_DATA, Category.PERSONAL_DATA));
    scan.read(Plain.of(host));
    Subdomains.readings(host).forEach(reading -> scan.read(Plain.of(reading)));
    return !scan.findings().isEmpty() || scan.isExhausted() || secrets.redacted(host) != null;
  }
}
