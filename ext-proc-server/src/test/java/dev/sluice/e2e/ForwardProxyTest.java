package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpsConfigurator;
import dev.sluice.chart.Command;
import dev.sluice.chart.Release;
import dev.sluice.companion.Samples;
import dev.sluice.config.Address;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code egress.yaml} with its means to resolve names. It is only ever asked for loopback, and its
 * DNS server is a socket of ours that never answers.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForwardProxyTest {
  /** Sluice lets loopback by, so that the refusals are Envoy's. */
  private static final String POLICY =
      "policies: {egress: {protocol: auto, tools: {deny: ['delete_*']}, egress: {enabled: true, allowed_private: [localhost, 127.0.0.1]}}}";

  private final int adminPort = Loopback.freePort();
  private DatagramSocket dns;
  private Upstream upstream;
  private Gateway gateway;
  private Agent agent;

  @BeforeAll
  void start() throws IOException {
    dns = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    upstream = new Upstream();
    ObjectNode shipped = Examples.parse(Examples.read(EgressEnvoy.FILE));
    shipped.set("admin", Examples.parse("address: " + socket(adminPort)));
    gateway = Gateway.around(POLICY, (listen, sluice) -> envoy(shipped, listen, sluice));
    agent = EgressEnvoy.agent(gateway);
  }

  @AfterAll
  void stop() {
    gateway.close();
    upstream.close();
    dns.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "127.0.0.1"})
  void envoyRefusesLoopbackThoughSluiceLetsItBy(String host) throws IOException {
    String authority = host + ":" + upstream.uri().getPort();

    Answer fetched = agent.get("http://" + authority + "/hidden-path?hidden-query");

    assertThat(fetched.status()).isEqualTo(403);
    assertThat(fetched.reason()).isEqualTo("ssrf_dns_rebind");
    assertThat(fetched.json().at("/error/data/block_reason").asText()).isEqualTo("ssrf_dns_rebind");
    try (Socket socket = EgressEnvoy.open(gateway)) {
      assertThat(EgressEnvoy.ask(socket, "CONNECT " + authority, authority).reason())
          .isEqualTo("ssrf_dns_rebind");
    }
    assertThat(upstream.begun()).isEmpty();
    await().until(() -> gateway.envoyOutput().contains(authority));
    assertThat(gateway.envoyOutput()).doesNotContain("hidden-", "deprecated");
  }

  @Test
  void nameIsResolvedOnlyOnceSluiceHasAllowedTheBodyToo() throws IOException {
    // Envoy remembers a name together with its port, so this needs one of its own.
    try (Upstream server = new Upstream()) {
      String url = "http://localhost:" + server.uri().getPort() + "/mcp";
      String before = lookups();

      assertThat(agent.postChunked(url, call("delete_all")).reason()).isEqualTo("tool_policy_deny");
      assertThat(lookups()).isEqualTo(before);

      assertThat(agent.postChunked(url, call("read")).reason()).isEqualTo("ssrf_dns_rebind");
      assertThat(lookups()).isNotEqualTo(before);
    }
  }

  @Test
  @SuppressWarnings("try")
  void companionOriginatesVerifiedTlsUnderItsWorkloadsName(@TempDir Path folder) throws Exception {
    Certificates authority = Certificates.in(folder.resolve("ours"));
    Release companion = Samples.objects(Samples.workload("Job"), "--originate-tls");
    String trusting =
        Samples.file(companion, "envoy.yaml")
            .replace("/etc/ssl/certs/ca-certificates.crt", authority.caFile().toString());
    ObjectNode config = Examples.parse(trusting);
    for (JsonNode filter : config.findValues("resolved_address_filter")) {
      ((ArrayNode) filter.get("ranges")).removeIf(range -> range.toString().contains("127.0.0.0"));
    }
    String policy = Samples.file(companion, "sluice.yaml") + "    mode: monitor\n";

    try (Upstream good = tls(authority, "localhost");
        Upstream misnamed = tls(authority, "other.test");
        Upstream stranger = tls(Certificates.in(folder.resolve("theirs")), "localhost");
        Gateway open = Gateway.around(policy, (listen, sluice) -> envoy(config, listen, sluice))) {
      Agent client = EgressEnvoy.agent(open);
      Answer answer = client.post(urlOf(good), call("read"), "X-Pipelock-Agent", "someone-else");

      assertThat(answer.text()).isEqualTo(result(1, "fine"));
      assertThat(answer.headers().map().keySet()).noneMatch(name -> name.startsWith("x-pipelock"));
      assertThat(good.only().headers().keySet()).noneMatch(name -> name.startsWith("X-"));
      await().until(() -> open.envoyOutput().contains("\"agent\":\"agent.team\""));
      for (Upstream unproven : new Upstream[] {misnamed, stranger}) {
        assertThat(client.post(urlOf(unproven), call("read")).status()).isEqualTo(503);
        assertThat(unproven.begun()).isEmpty();
      }
    }
  }

  @Test
  void envoyThatCannotFilterAddressesDoesNotStart() {
    String file = Examples.FOLDER.resolve(EgressEnvoy.FILE).toString();

    Command oldest = Command.run("envoy-oldest", "", "--mode", "validate", "-c", file);

    assertThat(oldest.exitCode()).isNotZero();
    assertThat(oldest.errors()).contains("resolved_address_filter");
  }

  /** Only arithmetic on the file's list: nothing is sent. */
  @ParameterizedTest
  @CsvSource({
    "true, 0.0.0.0 10.9.8.7 172.31.255.255 192.168.0.1 169.254.169.254 100.100.100.200 168.63.129.16",
    "true, 192.0.0.192 255.255.255.255 :: ::1 fe80::1 fd00:ec2::254 ff02::1 64:ff9b::a00:1 2002:a00:1::",
    "false, 172.32.0.1 100.128.0.1 203.0.113.1 223.255.255.255 2001:db8::1 2a00::1"
  })
  void listedRangesHoldWhatIsNotPublic(boolean refused, String addresses) {
    JsonNode ranges = Examples.parse(Examples.read(EgressEnvoy.FILE)).findValue("ranges");

    assertThat(Stream.of(addresses.split(" ")))
        .allMatch(
            address -> ranges.valueStream().anyMatch(each -> holds(each, address)) == refused);
  }

  private static boolean holds(JsonNode range, String text) {
    InetAddress prefix = InetAddresses.forString(range.get("address_prefix").asText());
    InetAddress address = InetAddresses.forString(text);
    int hostBits = prefix.getAddress().length * 8 - range.get("prefix_len").asInt();
    return prefix.getClass() == address.getClass()
        && InetAddresses.toBigInteger(prefix).xor(InetAddresses.toBigInteger(address)).bitLength()
            <= hostBits;
  }

  private Envoy envoy(ObjectNode config, Address listen, Address sluice) {
    for (JsonNode cache : config.findValues("dns_cache_config")) {
      ((ObjectNode) cache)
          .set(
              "typed_dns_resolver_config",
              Examples.parse(
                  """
                  name: ours
                  typed_config:
                    "@type": type.googleapis.com/envoy.extensions.network.dns_resolver.cares.v3.CaresDnsResolverConfig
                    resolvers: [%s]
                  """
                      .formatted(socket(dns.getLocalPort()))));
    }
    config
        .withObject("/static_resources/listeners/0")
        .set("address", Examples.parse(socket(listen.port())));
    config
        .withObject(
            "/static_resources/clusters/1/load_assignment/endpoints/0/lb_endpoints/0/endpoint")
        .set("address", Examples.parse(socket(sluice.port())));
    return Envoy.start(Envoy.Release.NEWEST, config.toString(), listen.port());
  }

  private static String socket(int port) {
    return "{socket_address: {address: 127.0.0.1, port_value: " + port + "}}";
  }

  private static Upstream tls(Certificates authority, String name) throws Exception {
    return new Upstream(
        new HttpsConfigurator(JdkTls.presenting(authority.issue(name, name), authority.caFile())));
  }

  private static String urlOf(Upstream server) {
    return "http://localhost:" + server.uri().getPort() + "/mcp";
  }

  private String lookups() {
    URI stats = URI.create("http://127.0.0.1:" + adminPort + "/stats?filter=dns_query_attempt");
    return new Agent(path -> stats).get("").text();
  }
}
