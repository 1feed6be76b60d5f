package dev.sluice.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.distribution.Built.Finished;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The image and compose.yaml without a container engine: their commands run as processes. */
class ContainersTest {
  @TempDir private static Path folder;
  private static Image image;
  private static JsonNode services;

  @BeforeAll
  static void load() throws IOException {
    image = Image.unpack(folder.resolve("image"));
    ProcessBuilder loader =
        new ProcessBuilder(
            Checkout.tool("compose-spec").toString(), "-format=json", "compose.yaml");
    loader.environment().clear();
    // A copy, so that a developer's .env file is not read.
    Files.copy(Checkout.root().resolve("compose.yaml"), folder.resolve("compose.yaml"));
    Finished loaded = Built.run(loader.directory(folder.toFile()));
    assertThat(loaded.code()).as(loaded.output()).isZero();
    services = new ObjectMapper().readTree(loaded.output()).get("services");

    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("envoy"), Checkout.tool("envoy"));
  }

  @Test
  void imageServesOnEveryInterfaceWithoutRoot() throws IOException {
    assertThat(image.name()).isEqualTo("sluice:" + Built.VERSION);
    assertThat(image.config().get("User").asText()).isEqualTo("65532:65532");
    assertThat(image.list("Entrypoint"))
        .contains("-XX:+ExitOnOutOfMemoryError")
        .endsWith("dev.sluice.cli.Main");
    assertThat(image.list("Cmd")).containsExactly("serve");
    assertThat(image.list("Env"))
        .containsExactlyInAnyOrder(
            "SLUICE_LISTEN=0.0.0.0:9002",
            "SLUICE_ADMIN_LISTEN=0.0.0.0:9003",
            "SLUICE_DATA_DIR=/var/lib/sluice");
    Path data = image.root().resolve("var/lib/sluice");
    assertThat(Files.getPosixFilePermissions(data)).contains(PosixFilePermission.OTHERS_WRITE);
  }

  @ParameterizedTest
  @CsvSource({"'', 60", "-XX:MaxRAMPercentage=45, 45"})
  void heapIsAShareOfMemoryThatUsersCanChange(String options, int percent) {
    ProcessBuilder java = image.command();
    java.command().add(1, "--dry-run");
    java.environment().put("JAVA_TOOL_OPTIONS", "-XX:+PrintFlagsFinal " + options);

    assertThat(Built.run(java).output()).containsPattern(" MaxRAMPercentage += " + percent);
  }

  @Test
  void imageHasTheTestedLibrariesAndTheirLicences() throws IOException {
    Path libraries = image.root().resolve("app/libs");

    assertThat(libraries.toFile().list())
        .hasSize(Built.librariesOf(libraries.resolve("sluice.jar")).size() + 1)
        .containsAll(Built.librariesOf(libraries.resolve("sluice.jar")));
    assertThat(image.root().resolve("app/resources").toFile().list())
        .containsExactlyInAnyOrder("LICENSE", "THIRD-PARTY.txt");
  }

  @Test
  void everyServiceIsHardenedCheckedAndPublishedOnLoopbackOnly() {
    assertThat(services.fieldNames()).toIterable().containsOnly("envoy", "sluice", "redis");
    for (JsonNode service : services) {
      assertThat(service.path("user").asText()).isIn("65532:65532", "redis");
      assertThat(service.path("read_only").asBoolean()).isTrue();
      assertThat(words(service.path("cap_drop"))).containsExactly("ALL");
      assertThat(words(service.path("security_opt"))).contains("no-new-privileges:true");
      assertThat(words(service.at("/healthcheck/test"))).startsWith("CMD");
      assertThat(service.path("ports"))
          .allMatch(port -> port.path("host_ip").asText().equals(Loopback.HOST));
    }
    assertThat(services.at("/sluice/image").asText()).isEqualTo(image.name());
    assertThat(services.at("/sluice/tmpfs/0").asText()).startsWith("/tmp:exec");
  }

  @Test
  void servicesBecomeHealthyAndBlockACall() throws Exception {
    int gateway = Loopback.freePort();
    String processor = Loopback.HOST + ":" + Loopback.freePort();
    try (McpServer server = new McpServer();
        Redis redis = Redis.start()) {
      Map<String, String> loopback =
          Map.of(
              "LISTEN",
              Loopback.HOST + ":" + gateway,
              "MCP_SERVER",
              server.address(),
              "PROCESSOR",
              processor,
              "SLUICE_LISTEN",
              processor,
              "SLUICE_ADMIN_LISTEN",
              Loopback.HOST + ":" + Loopback.freePort(),
              "SLUICE_REDIS_URL",
              redis.url());
      assertThat(isHealthy("sluice", loopback)).isFalse();
      assertThat(isHealthy("envoy", loopback)).isFalse();

      try (LocalProgram sluice = LocalProgram.start(in("sluice", image.command(), loopback))) {
        sluice.awaitUntil("Sluice", () -> sluice.output().contains("Ready"));
        assertThat(isHealthy("sluice", loopback)).isTrue();
        try (LocalProgram envoy = LocalProgram.start(envoy(loopback))) {
          envoy.awaitUntil("Envoy", () -> isHealthy("envoy", loopback));

          server.assertProtectedBy(gateway);
          assertThat(sluice.output()).doesNotContain("WARNING");
          assertThat(sluice.output()).containsPattern("Receipts go to .*/var/lib/sluice/receipts/");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "mcp", "http://mcp:3001", "mcp:3001/mcp", "mcp:70000", "a\"}, b:1"})
  void badServerAddressIsNamed(String address) {
    Finished envoy =
        Built.run(envoy(Map.of("LISTEN", "127.0.0.1:1", "MCP_SERVER", address, "PROCESSOR", "")));

    assertThat(envoy.code()).isEqualTo(2);
    assertThat(envoy.output()).contains("MCP_SERVER: expected HOST:PORT");
  }

  private static ProcessBuilder envoy(Map<String, String> overrides) {
    List<String> entrypoint =
        words(services.at("/envoy/entrypoint")).stream().map(w -> mounted("envoy", w)).toList();
    return in("envoy", new ProcessBuilder(entrypoint), overrides);
  }

  private static boolean isHealthy(String service, Map<String, String> overrides) {
    List<String> test = words(services.get(service).at("/healthcheck/test"));
    ProcessBuilder check = new ProcessBuilder(test.subList(1, test.size()));
    return Built.run(in(service, check, overrides)).code() == 0;
  }

  private static ProcessBuilder in(
      String service, ProcessBuilder command, Map<String, String> overrides) {
    Map<String, String> variables = new HashMap<>();
    for (var variable : services.get(service).get("environment").properties()) {
      variables.put(variable.getKey(), mounted(service, variable.getValue().asText()));
    }
    variables.put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    command.environment().putAll(variables);
    command.environment().putAll(overrides);
    return command;
  }

  /** The file in the checkout that the service has at this path; any other text as it is. */
  private static String mounted(String service, String text) {
    for (JsonNode volume : services.get(service).get("volumes")) {
      String target = volume.get("target").asText();
      if (volume.get("type").asText().equals("bind") && text.startsWith(target)) {
        Path source = folder.relativize(Path.of(volume.get("source").asText()));
        return Checkout.root().resolve(source) + text.substring(target.length());
      }
    }
    return text;
  }

  private static List<String> words(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
