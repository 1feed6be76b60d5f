package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigSource;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever in {@code envoy-config/} is not plainly something else is given to Envoy. */
class ExampleFilesTest extends ThroughEnvoy {
  private final Address listen = new Address(Loopback.HOST, Loopback.freePort());
  private final Agent client = new Agent(path -> URI.create("http://" + listen + path));

  private static List<String> files() throws IOException {
    try (Stream<Path> paths = Files.walk(Examples.FOLDER)) {
      return paths
          .filter(Files::isRegularFile)
          .map(file -> Examples.FOLDER.relativize(file).toString())
          .filter(name -> !name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static Stream<String> sluiceFiles() throws IOException {
    return files().stream().filter(name -> name.endsWith(".sluice.yaml"));
  }

  static Stream<String> envoyFiles() throws IOException {
    return files().stream().filter(name -> !name.endsWith(".sluice.yaml") && !isKubernetes(name));
  }

  /** The forward proxy goes wherever a request says, so it has a test of its own. */
  static Stream<String> gatewayFiles() throws IOException {
    return envoyFiles().filter(name -> !name.equals(EgressEnvoy.FILE));
  }

  private static boolean isKubernetes(String name) {
    return Examples.documents(Examples.read(name)).stream()
        .anyMatch(object -> object.has("apiVersion") && object.has("kind"));
  }

  static Stream<Arguments> envoyFilesOnEachRelease() throws IOException {
    return gatewayFiles()
        .flatMap(
            name ->
                Stream.of(Envoy.Release.CURRENT, Envoy.Release.OLDEST)
                    .map(on -> Arguments.of(name, on)));
  }

  @ParameterizedTest
  @MethodSource("envoyFilesOnEachRelease")
  void everyFileLoadsAndHasItsTrafficInspected(
      String name, Envoy.Release release, @TempDir Path folder) {
    String configuration =
        Examples.trusting(Certificates.in(folder).caFile(), Examples.whole(name));

    try (Envoy envoy = Examples.start(release, configuration, listen, gateway.processor())) {
      assertThat(client.post("/wiki/mcp", "not JSON").reason()).isNotEmpty();
      assertThat(envoy.output()).doesNotContainIgnoringCase("deprecated");
    }
  }

  @ParameterizedTest
  @CsvSource({"snippet.yaml,CURRENT", "snippet.yaml,OLDEST", "envoy.yaml,OLDEST"})
  @SuppressWarnings("try")
  void allowsBlocksAndStreams(String name, Envoy.Release release) throws IOException {
    try (Envoy envoy =
        Examples.start(
            release, Examples.whole(name), listen, gateway.processor(), upstream.uri())) {
      assertThat(client.post(call("delete_all")).reason()).isEqualTo("tool_policy_deny");
      assertThat(client.post(call("read")).text()).isEqualTo(result(1, "fine"));
      assertThat(upstream.only().text()).isEqualTo(call("read"));

      try (Upstream.Feed feed = upstream.feed(Upstream.SSE)) {
        feed.send(event(progress("half way")));
        try (Agent.Listening stream = client.listen("/mcp", call("read"))) {
          stream.expect(event(progress("half way")));
          feed.send(event(result(1, INJECTION)));
          assertThat(stream.nextEvent()).contains("prompt_injection").doesNotContain(INJECTION);
        }
      }
    }
  }

  @Test
  @SuppressWarnings("try")
  void eachOfTwoServersGetsTheCallsOfItsOwnRoute() throws IOException {
    try (Upstream billing = new Upstream();
        Envoy envoy =
            Examples.start(
                Envoy.Release.CURRENT,
                Examples.read("two-servers.yaml"),
                listen,
                gateway.processor(),
                upstream.uri(),
                billing.uri())) {
      client.post("/billing/mcp", call("get_invoice"));
      client.post("/mcp", call("read"));

      assertThat(billing.only().path()).isEqualTo("/mcp");
      assertThat(billing.only().text()).isEqualTo(call("get_invoice"));
      assertThat(upstream.only().text()).isEqualTo(call("read"));
    }
  }

  @ParameterizedTest
  @MethodSource("gatewayFiles")
  void sharedSettingsAreThoseOfTheStandaloneGateway(String name) {
    JsonNode standalone = Examples.parse(Examples.read("envoy.yaml"));
    JsonNode example = Examples.parse(Examples.whole(name));

    for (String setting :
        List.of(
            "/static_resources/listeners/0/per_connection_buffer_limit_bytes",
            Gateway.HTTP + "/http2_protocol_options",
            Gateway.HTTP + "/use_remote_address",
            Gateway.HTTP + "/stream_idle_timeout",
            Gateway.EXT_PROC)) {
      assertThat(example.at(setting)).as(setting).isEqualTo(standalone.requiredAt(setting));
    }
    assertThat(example.at("/static_resources/clusters"))
        .contains(standalone.requiredAt("/static_resources/clusters/1"));
    assertThat(example.at(Gateway.ROUTES))
        .filteredOn(route -> route.findValue("disabled") == null)
        .extracting(route -> route.at("/route/timeout").asText())
        .containsOnly("0s");
  }

  @ParameterizedTest
  @MethodSource("envoyFiles")
  void envoyCheckHasNoErrorOrWarningForAnyFile(String name, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("envoy.yaml"), Examples.whole(name));

    Run run = Run.of("envoy", "check", "--strict", file.toString());

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
  }

  @ParameterizedTest
  @MethodSource("sluiceFiles")
  void sluiceFilesLoad(String name) throws Exception {
    var source = ConfigSource.find(Examples.FOLDER.resolve(name), Map.of(), Map.of());

    assertThat(source.load().policies().named("default")).isNotNull();
  }

  @Test
  void manualNamesEveryEnvoyFileAndTheOldestRelease() throws IOException {
    assertThat(Files.readString(Checkout.root().resolve("docs/envoy.md")))
        .contains(envoyFiles().map(name -> "(../envoy-config/" + name + ")").toList())
        .contains("oldest supported release is " + Envoy.version(Envoy.Release.OLDEST));
  }
}
