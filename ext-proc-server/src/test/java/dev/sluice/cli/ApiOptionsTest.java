package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ApiOptionsTest {
  private static final String VARIABLE = "SLUICE_ADMIN_TOKEN";

  @TempDir private Path folder;
  private HttpServer server;
  private String address;
  private Path file;
  private volatile int status = 200;
  private volatile String body = "{}";
  private volatile String authorization;

  @BeforeEach
  void serve() throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/api/v1/",
        exchange -> {
          try (exchange) {
            authorization = exchange.getRequestHeaders().getFirst("Authorization");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
    server.start();
    address = "127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void tokenComesFromTheFlagThenTheVariableThenTheFile() throws Exception {
    configure("rw-------", "in-file", "");

    assertThat(tokenSent(Map.of(VARIABLE, "in-variable"), "--api-token=in-flag"))
        .isEqualTo("in-flag");
    assertThat(tokenSent(Map.of(VARIABLE, "in-variable"))).isEqualTo("in-variable");
    assertThat(tokenSent(Map.of(VARIABLE, "", "SLUICE_API_URL", ""))).isEqualTo("in-file");
  }

  @Test
  void tokenThatOthersCanReadIsNotUsed() throws Exception {
    configure("rw-r--r--", "in-file", "");
    assertThatThrownBy(() -> tokenSent(Map.of())).hasMessageContaining("chmod 600");

    configure("rw-r--r--", "${OTHER}", "");
    assertThat(tokenSent(Map.of("OTHER", "elsewhere"))).isEqualTo("elsewhere");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          rw-r----- | admin: {token: in-file}
          rw----r-- | admin: {token: in-file}
          rw-r--r-- | admin: {token: also-in-a-variable}
          rw-r--r-- | admin: {token: "also-in-a-\\x76ariable"}
          rw-r--r-- | admin: {token: '${UNSET:-in-file}'}
          rw-r--r-- | admin: {token: '${EMPTY:-also-in-a-variable}'}
          rw-r--r-- | admin: {token: 'in-file-${SAME}'}
          rw-r--r-- | admin: {token: '$${SAME}'}
          rw-r--r-- | {inspection: {token: &one "in-\\x66ile"}, admin: {token: *one}}
          rw-r--r-- | admin: {token: '${SAME}'} # also-in-a-variable
          """)
  void tokenIsRefusedHoweverItStandsInAFileThatOthersCanRead(String mode, String yaml)
      throws Exception {
    Path target = Files.writeString(folder.resolve("target.yaml"), yaml);
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(mode));
    file = Files.createSymbolicLink(folder.resolve("sluice.yaml"), target);
    var environment = Map.of("SAME", "also-in-a-variable", "EMPTY", "");
    String url = "--api-url=http://" + address;

    assertThatThrownBy(() -> tokenSent(environment, url)).hasMessageContaining("chmod 600");
    assertThat(authorization).isNull();
  }

  @Test
  void tokenThatComesWhollyFromVariablesIsNotInTheFile() throws Exception {
    configure("rw-r--r--", "${ONE}${TWO:-unused}", "");

    assertThat(tokenSent(Map.of("ONE", "else", "TWO", "where\n"))).isEqualTo("elsewhere");
  }

  @Test
  void addressComesFromTheFlagThenTheVariablesThenTheFile() throws Exception {
    configure("rw-------", "in-file", "");
    Files.writeString(file, Files.readString(file).replace(address, "127.0.0.1:0"));
    String url = "http://" + address;

    assertThat(tokenSent(Map.of("SLUICE_API_URL", "wrong"), "--api-url=" + url)).isNotEmpty();
    assertThat(tokenSent(Map.of("SLUICE_API_URL", url, "SLUICE_ADMIN_LISTEN", "127.0.0.1:0")))
        .isNotEmpty();
    assertThat(tokenSent(Map.of("SLUICE_ADMIN_LISTEN", address))).isNotEmpty();
  }

  @Test
  void operatorNeedsNoneOfTheServersOtherSecrets() throws Exception {
    configure("rw-r--r--", "${UNSET}", "credential_store: {keys: ['${UNSET}']}\npolicies: wrong");

    assertThat(tokenSent(Map.of(VARIABLE, "in-variable"))).isEqualTo("in-variable");
    assertThatThrownBy(() -> tokenSent(Map.of())).hasMessageContainingAll("admin.token", "UNSET");
  }

  @ParameterizedTest
  @CsvSource({
    "200, {}, 0, ''",
    "200, [], 0, ''",
    "200, '', 1, is not that of Sluice's admin API",
    "200, <html>, 1, is not that of Sluice's admin API",
    "400, name: wrong, 2, name: wrong (400)",
    "401, no token, 2, no token (401)",
    "403, no role, 2, no role (403)",
    "429, wait, 1, wait (429)",
    "404, no such, 1, no such (404)",
    "503, Redis is away, 1, Redis is away (503)"
  })
  void exitCodeSaysWhoseFaultItIs(int answer, String text, int exit, String error) {
    status = answer;
    body = text;

    Run run = Run.of("agents", "enable", "ann", "--api-url=http://" + address, "--api-token=t");

    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.err()).contains(error);
  }

  @Test
  void hookPassesOverAConfigurationInItsWorkingFolderUnlessItIsNamed() throws Exception {
    configure("rw-------", "in-file", "");
    body = "{\"allowed\":true}";
    String event = "{\"tool_name\":\"Bash\",\"tool_input\":{}}";
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "hook")
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("event.json"), event).toFile());
    command.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
    Process hook = command.start();

    assertThat(hook.getErrorStream()).asString(UTF_8).contains("no usable admin token");
    assertThat(hook.waitFor()).isEqualTo(2);
    assertThat(authorization).isNull();
    assertThat(Run.withInput(event, "hook", "--config=" + file).exit()).isZero();
  }

  @Test
  void loginInTheUrlIsRefusedAndNotRepeated() {
    Run run = Run.of("agents", "list", "--api-url=http://me:hunter2@" + address, "--api-token=t");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--api-url").doesNotContain("hunter2");
  }

  private void configure(String mode, String token, String rest) throws IOException {
    file =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            "admin: {listen: '%s', token: '%s'}\n%s".formatted(address, token, rest));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private String tokenSent(Map<String, String> environment, String... flags) throws Exception {
    String[] arguments =
        Stream.concat(Stream.of("--config=" + file), Stream.of(flags)).toArray(String[]::new);
    CommandLine.populateCommand(new ApiOptions(environment), arguments)
        .call("GET", "/agents", null);
    return authorization.substring("Bearer ".length());
  }
}
