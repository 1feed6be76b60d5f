package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A host is only text here: this Envoy sends everything to one loopback server. */
class EgressTest extends ThroughEnvoy {
  private static final String TOKEN = "admin-token-for-egress-tests";
  private static final String GITHUB = "gh" + "p_" + "zjI6GKFSufrdZSlB5e" + "r8bOfZqfM2oeq3hDav";

  @TempDir static Path data;

  @Override
  String policies() {
    return """
        admin: {token: %s}
        data_dir: '%s'
        kill_switch: {servers: [stopped.example]}
        egress: {blocked_domains: [paste.example, bücher.example]}
        roles: {builders: {agents: [ci]}}
        credentials:
          wiki: {file: '%s', to: {routes: [keyed], hosts: [wiki.example]}, grant: {everyone: true}}
        routes: {listed: listed, ci: ci, keyed: keyed}
        policies:
          default:
            protocol: http
            rate_limits: [{per: [domain], domains: [busy.example], limit: 1, window: 1d}]
          listed:
            protocol: http
            egress:
              allowed_domains: [docs.example]
              callers: [{roles: builders, allowed_domains: ['*.build.example', paste.example]}]
          ci: {extends: listed, identity: {bound: ci}}
          keyed: {protocol: http, credentials: [wiki]}
        """
        .formatted(TOKEN, data, credentialFile());
  }

  private static Path credentialFile() {
    try {
      return Files.writeString(data.resolve("wiki"), GITHUB);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  void configure(ObjectNode envoy) {
    Stream.of("listed", "ci", "keyed").forEach(name -> Routes.add(envoy, name));
  }

  @Test
  void refusedDestinationNeverReachesTheUpstream() throws IOException {
    assertThat(get("0xa9fea9fe", "/").reason()).isEqualTo("ssrf_metadata");
    assertThat(get("[::ffff:10.0.0.1]:8080", "/").reason()).isEqualTo("ssrf_private_ip");
    assertThat(get("A.Paste.Example.", "/").reason()).isEqualTo("domain_blocklist");
    assertThat(get("xn--bcher-kva.example", "/").reason()).isEqualTo("domain_blocklist");
    assertThat(get("a.stopped.example:81", "/").reason()).isEqualTo("kill_switch_active");
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void callersListReplacesThePolicysButNotTheGlobalOne() throws IOException {
    assertThat(get("docs.example", "/listed").status()).isEqualTo(200);
    assertThat(get("a.build.example", "/listed").status()).isEqualTo(403);
    assertThat(get("a.build.example", "/ci").status()).isEqualTo(200);
    assertThat(get("docs.example", "/ci").status()).isEqualTo(403);
    assertThat(get("paste.example", "/ci").status()).isEqualTo(403);
  }

  @Test
  void credentialReachesItsProviderAloneAndTheProxysReachesNobody() throws IOException {
    String login = "Authorization: Bearer " + GITHUB;

    assertThat(get("shop.example", "/", login).reason()).isEqualTo("dlp_match");
    assertThat(
            get("api.github.com", "/a%2Fb?q=a+b", login, "Proxy-Authorization: " + Rpc.SECRET)
                .status())
        .isEqualTo(200);
    assertThat(upstream.only().path()).isEqualTo("/a%2Fb?q=a+b");
    assertThat(upstream.only().headers().getFirst("Authorization")).endsWith(GITHUB);
    assertThat(upstream.only().headers().getFirst("Proxy-Authorization")).isNull();
  }

  @Test
  void injectedCredentialIsNoLeakAndOtherHostsKeepTheirOwnLogin() throws IOException {
    get("wiki.example", "/keyed");
    get("shop.example", "/keyed", "Authorization: Bearer mine");

    assertThat(upstream.received())
        .extracting(request -> request.headers().getFirst("Authorization"))
        .containsExactly("Bearer " + GITHUB, "Bearer mine");
  }

  @Test
  void subdomainsShareTheirDomainsLimit() throws IOException {
    assertThat(get("a.busy.example", "/").status()).isEqualTo(200);
    assertThat(get("b.busy.example", "/").status()).isEqualTo(429);
  }

  @Test
  void recordsSayWhereARequestWentButHoldNoSecretFromItsHost() throws IOException {
    String secret = Rpc.SECRET.toLowerCase(Locale.ROOT);
    Answer blocked = get(secret + ".drop.example", "/");
    get("unseen.example", "/");
    get("seen.example", "/");

    assertThat(blocked.reason()).isEqualTo("dlp_match");
    assertThat(logged(blocked).path("server").asText()).endsWith("].drop.example");
    await()
        .untilAsserted(
            () ->
                assertThat(receipts())
                    .contains(
                        "\"target\":\"http://seen.example/GET\"", "\"transport\":\"forward\""));
    Agent admin = new Agent(gateway::admin);
    JsonNode found =
        await()
            .until(
                () ->
                    admin
                        .get("/api/v1/logs?server=seen.example", "Authorization", "Bearer " + TOKEN)
                        .json(),
                page -> page.findValuesAsText("server").contains("host:seen.example"));
    assertThat(found.findValuesAsText("server")).containsOnly("host:seen.example");
    assertThat(found.findValuesAsText("protocol")).containsOnly("http");
    assertThat(receipts() + gateway.decisionLog() + metrics()).doesNotContainIgnoringCase(secret);
    assertThat(metrics()).doesNotContain("seen.example");
  }

  private static String receipts() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(data.resolve("receipts"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".jsonl")).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }

  /** The JDK's client lets nobody set {@code Host}. */
  private Answer get(String host, String path, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort())) {
      socket.setSoTimeout(60_000);
      StringBuilder request = new StringBuilder("GET " + path + " HTTP/1.1\r\nHost: " + host);
      Stream.of(headers).forEach(header -> request.append("\r\n").append(header));
      socket.getOutputStream().write((request + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      String[] response =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      Map<String, List<String>> fields = new HashMap<>();
      response[0]
          .lines()
          .skip(1)
          .map(line -> line.split(": ", 2))
          .forEach(field -> fields.put(field[0], List.of(field[1])));
      return new Answer(
          Integer.parseInt(response[0].split(" ", 3)[1]),
          HttpHeaders.of(fields, (name, value) -> true),
          response[1].getBytes(UTF_8));
    }
  }
}
