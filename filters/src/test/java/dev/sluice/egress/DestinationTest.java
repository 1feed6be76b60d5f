package dev.sluice.egress;

import static dev.sluice.egress.Proxy.hosts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.address.Authority;
import dev.sluice.address.HostPattern;
import dev.sluice.policy.Preset;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DestinationTest {
  private final Proxy open = new Proxy(Preset.BALANCED);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10.1.2.3",
        "10.1.2.3:8080",
        "167838211",
        "0xa.1.2.3",
        "012.1.2.3",
        "10.66051",
        "10.1.2.3.",
        "LOCALHOST..",
        "a.localhost",
        "[::1]:80",
        "[fe80::1%25eth0]",
        "[::ffff:a01:203]",
        "[64:ff9b::10.1.2.3]",
        "shop.example@10.1.2.3",
        "10.1.2.3\\@shop.example",
        "%31%30.1.2.3",
        "１０。1。2。3",
        "10-1-2-3.nip.io",
        "wiki",
        "db.prod.svc",
        "0.1.2.3",
        "224.0.0.1"
      })
  void privateAddressIsRefusedInEverySpelling(String host) {
    assertThat(open.get("http://" + host)).isEqualTo("block ssrf_private_ip");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2852039166",
        "[::ffff:a9fe:a9fe]",
        "Metadata.Google.Internal.",
        "metadata",
        "[fd00:ec2::254]"
      })
  void metadataAddressHasItsOwnReason(String host) {
    assertThat(open.get("http://" + host)).isEqualTo("block ssrf_metadata");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":80",
        ".",
        "u@shop.example",
        "sh%6fp.example",
        "shöp.example",
        "shop.example:0",
        "shop.example:99999",
        "shop..example",
        "3405803777",
        "[2001:db8::5efe:203.0.113.1]",
        "[",
        "a.b.300"
      })
  void hostThatReadersMayDisagreeAboutIsRefused(String host) {
    assertThat(open.get("http://" + host + "/")).isEqualTo("block bad_request");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Shop.Example.",
        "xn--shp-tna.example:8443",
        "a_b.example",
        "203.0.113.1",
        "[2001:db8::1]:443"
      })
  void publicHostPasses(String host) {
    assertThat(open.get("https://" + host)).isEqualTo("allow");
  }

  @Test
  void exceptionCoversOnlyWhatItNames() {
    Proxy proxy =
        new Proxy(
            Preset.BALANCED,
            policy ->
                policy.set(
                    EgressRules.ALLOWED_PRIVATE,
                    hosts("169.254.0.0/16", "wiki:8080", "metadata.goog", "::1")));

    assertThat(List.of("169.254.1.1", "wiki:8080", "metadata.goog", "[0::1]"))
        .allSatisfy(host -> assertThat(proxy.get("http://" + host)).isEqualTo("allow"));
    assertThat(proxy.get("http://wiki")).isEqualTo("block ssrf_private_ip");
    assertThat(proxy.get("http://0xa9fe0101")).isEqualTo("block ssrf_private_ip");
    assertThat(proxy.get("http://169.254.170.2")).isEqualTo("block ssrf_metadata");
  }

  @ParameterizedTest
  @CsvSource({
    "shop.example, allow",
    "a.b.shop.example, allow",
    "docs.example, allow",
    "a.docs.example, block domain_blocklist",
    "myshop.example, block domain_blocklist",
    "shop.example.other.example, block domain_blocklist",
    "shop.example@other.example, block domain_blocklist",
    "x.Paste.shop.example.:8443, block domain_blocklist"
  })
  void blockedWinsOverAllowed(String host, String outcome) {
    Proxy proxy =
        new Proxy(
            Preset.BALANCED,
            policy ->
                policy
                    .set(EgressRules.ALLOWED, hosts("*.shop.example", "docs.example"))
                    .set(EgressRules.BLOCKED, hosts("*.paste.shop.example")));

    assertThat(proxy.get("https://" + host)).isEqualTo(outcome);
  }

  @Test
  void schemePortAndLengthEachHaveTheirReason() {
    Proxy proxy =
        new Proxy(
            Preset.STRICT,
            policy ->
                policy
                    .set(EgressRules.SCHEMES, List.of(EgressRules.Scheme.HTTPS))
                    .set(EgressRules.PORTS, List.of(443)));

    assertThat(proxy.get("https://shop.example")).isEqualTo("allow");
    assertThat(open.get("gopher://shop.example")).isEqualTo("block scheme_blocked");
    assertThat(proxy.get("http://shop.example:443")).isEqualTo("block scheme_blocked");
    assertThat(proxy.get("https://shop.example:22")).isEqualTo("block contract_non_default_port");
    assertThat(proxy.get("https://shop.example/" + "a/".repeat(2048)))
        .isEqualTo("block url_length");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://a.example",
        "a.example/x",
        "a*.example",
        "*.10.0.0.1",
        "10.0.0.0/33",
        "*."
      })
  void malformedPatternIsNoPattern(String text) {
    assertThat(HostPattern.parse(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "a.b.shop.co.uk, shop.co.uk",
    "-x.shop.co.uk, shop.co.uk",
    "a.github.io, github.io",
    "a.b.shop.example, shop.example",
    "[2001:db8:0:1::9], 2001:db8:0:1::"
  })
  void domainIsWhatOneOwnerHolds(String host, String domain) {
    assertThat(Authority.parse(host).domain()).isEqualTo(domain);
  }

  @Test
  void serverIsNamedForItsHostAndCannotPoseAsACluster() {
    assertThat(open.originOf("https://API.shop.example.:443").server())
        .isEqualTo("host:api.shop.example");
    assertThat(open.originOf("http://payments:81").server()).isEqualTo("host:payments:81");
    assertThat(open.originOf("http://u:pw@[0::1]").server()).isEqualTo("host:[::1]");
    assertThat(open.originOf("http://payments").upstream()).isEqualTo("proxy");
    assertThat(open.originOf("http://a.shop.example").serverNames())
        .contains("proxy", "shop.example", "host:shop.example")
        .doesNotContain("example");
  }

  @Test
  void secretInAHostIsNotInTheServersName() {
    String key = CredentialTest.AWS_KEY.toLowerCase(Locale.ROOT);

    assertThat(open.originOf("https://" + key + ".shop.example").server())
        .matches("host:\\[[0-9a-f]{16}]\\.shop\\.example");
    assertThat(open.originOf("https://" + key + ".example").server())
        .matches("host:\\[[0-9a-f]{16}]");
  }
}
