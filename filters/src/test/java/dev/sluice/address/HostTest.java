package dev.sluice.address;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostTest {
  @ParameterizedTest
  @CsvSource({
    "169.254.169.254, METADATA, ADDRESS",
    "169.254.169.254., METADATA, ADDRESS",
    "2852039166, METADATA, DISGUISED_ADDRESS",
    "0XA9FEA9FE, METADATA, DISGUISED_ADDRESS",
    "0251.0xfe.43518, METADATA, DISGUISED_ADDRESS",
    "%31%36%39.254.169.254, METADATA, DISGUISED_ADDRESS",
    "①⑥⑨。２５４。169。254, METADATA, DISGUISED_ADDRESS",
    "[::ffff:169.254.169.254], METADATA, DISGUISED_ADDRESS",
    "[::a9fe:a9fe], METADATA, DISGUISED_ADDRESS",
    "[64:ff9b::a9fe:a9fe], METADATA, DISGUISED_ADDRESS",
    "[2002:a9fe:a9fe::], METADATA, DISGUISED_ADDRESS",
    "[2001:0:1:2:3:4:5601:5601], METADATA, DISGUISED_ADDRESS",
    "FD00:0EC2:0:0:0:0:0:254, METADATA, ADDRESS",
    "Metadata.Google.Internal., METADATA, NAME",
    "a.169.254.169.254.example.com, METADATA, NAME",
    "a9fea9fe.nip.io, METADATA, NAME",
    "127.1, LOOPBACK, DISGUISED_ADDRESS",
    "000000000000000177.0.0.1, LOOPBACK, DISGUISED_ADDRESS",
    "0.0.0.0, LOOPBACK, ADDRESS",
    "[::1], LOOPBACK, ADDRESS",
    "[::], LOOPBACK, ADDRESS",
    "app.localhost, LOOPBACK, NAME",
    "--1.sslip.io, LOOPBACK, NAME",
    "169.254.1.1, LINK_LOCAL, ADDRESS",
    "[fe80::1%25eth0], LINK_LOCAL, ADDRESS",
    "172.16.0.0, PRIVATE, ADDRESS",
    "172.31.255.255, PRIVATE, ADDRESS",
    "100.64.0.1, PRIVATE, ADDRESS",
    "[fd12::1], PRIVATE, ADDRESS",
    "db.internal, PRIVATE, NAME",
    "172.32.0.0, PUBLIC, ADDRESS",
    "010.0.0.1, PUBLIC, DISGUISED_ADDRESS",
    "[2001:db8::1], PUBLIC, ADDRESS",
    "10.0.0.256, PUBLIC, NAME",
    "notlocalhost, PUBLIC, NAME",
    "a9fea9fe.example.com, PUBLIC, NAME",
    "metadata.google.internal.example.com, PUBLIC, NAME"
  })
  void hostIsKnownInAnySpelling(String text, Scope scope, Host.Spelling spelling) {
    assertThat(Host.parse(text)).isEqualTo(new Host(scope, spelling));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "a b", "a%2", "[::1", "1::2::3", ":::", "1:2:3:4:5:6:7:8:9", "12345::"})
  void malformedHostIsNoHost(String text) {
    assertThat(Host.parse(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "//example.com:1@a@10.0.0.1:80/x, PRIVATE",
    "//10.0.0.1@example.com/, PUBLIC",
    "//example.com#@10.0.0.1, PUBLIC",
    "//10.0.0.1?@example.com, PRIVATE",
    "//10.0.0.1\\@example.com, PRIVATE PUBLIC",
    "//example.com\\@10.0.0.1, PUBLIC PRIVATE",
    "\\/\\[::1]:80, LOOPBACK",
    "127.0.\t0.1, LOOPBACK"
  })
  void urlGivesEachHostThatAClientMightTake(String rest, String scopes) {
    assertThat(Host.afterScheme(rest))
        .map(host -> host.scope().name())
        .containsExactly(scopes.split(" "));
  }
}
