package dev.sluice.cli;

import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.gateway.EnvoyProcess;
import dev.sluice.server.Sluice;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "up",
    description = "Run Envoy and Sluice in front of one MCP server, until stopped.",
    footer = "%nFor several servers, run 'sluice serve' and envoy-config/two-servers.yaml.")
final class UpCommand implements Callable<Integer> {
  private static final Set<Integer> DEFAULT_PORTS = Set.of(9002, 9003, 9004);

  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--upstream",
      required = true,
      paramLabel = "URL",
      description = "The server's scheme, host and port. Paths pass through.")
  private String upstream = "";

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where agents connect. Default: ${DEFAULT-VALUE}.")
  private Address listen = new Address("127.0.0.1", 8080);

  @Override
  public Integer call() throws ConfigException, IOException {
    URI server = upstreamUrl();
    Map<String, String> moved = freePortsForTakenDefaults();
    ConfigSource source = configOption.source(moved);
    Config config = source.load();
    if (config.server().tls() != null) {
      throw new IllegalArgumentException(
          "server.tls is for 'sluice serve'; 'sluice up' talks to its own Envoy over loopback");
    }
    Address gateway = EnvoyProcess.claim(listen);
    Logger log = LoggerFactory.getLogger(UpCommand.class);
    CompletableFuture<Integer> stop = Signals.stop();
    try (Sluice sluice = ServeCommand.start(source, config);
        EnvoyProcess envoy =
            EnvoyProcess.start(
                EnvoyConfig.withWebSocket(
                    EnvoyConfig.of(
                        gateway,
                        server,
                        sluice.processorAddress().onThisHost(),
                        config.policies().largestMessage())),
                gateway,
                ProcessBuilder.Redirect.INHERIT)) {
      if (moved.containsKey("admin.listen")) {
        log.warn(
            "The usual admin port is taken. For other commands to reach this Sluice:"
                + " export SLUICE_API_URL=http://{}",
            sluice.adminAddress().onThisHost());
      }
      log.info("{}", ServeCommand.consoleNotice(config, sluice.adminAddress()));
      log.info(
          "Ready: http://{} leads to {}, as route mcp and server mcp_server; metrics at http://{}/metrics",
          gateway,
          server,
          sluice.adminAddress());
      // Ctrl-C reaches Envoy too, which then exits with 0.
      int exit = stop.applyToEither(envoy.exit(), code -> code).join();
      if (exit != 0) {
        throw new IOException("Envoy exited with code " + exit);
      }
      sluice.drain(Duration.ZERO, config.server().drainTimeout());
      return 0;
    }
  }

  /** Nobody chose the default ports, so a second "up" moves aside instead of failing. */
  private Map<String, String> freePortsForTakenDefaults() throws ConfigException {
    Config config = configOption.source(Map.of()).load();
    Map<String, String> flags = new HashMap<>();
    Map<String, Address> listeners = new HashMap<>();
    listeners.put("server.listen", config.server().listen());
    listeners.put("admin.listen", config.admin().listen());
    if (config.inspection() != null) {
      listeners.put("inspection.listen", config.inspection().listen());
    }
    listeners.forEach(
        (key, address) -> {
          if (DEFAULT_PORTS.contains(address.port())
              && (address.equals(listen) || isTaken(address))) {
            flags.put(key, new Address(address.host(), 0).toString());
          }
        });
    return flags;
  }

  private static boolean isTaken(Address address) {
    try {
      EnvoyProcess.claim(address);
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  private URI upstreamUrl() {
    String expected =
        "--upstream: expected a scheme, a host and a port, such as http://127.0.0.1:3001";
    URI url;
    try {
      url = URI.create(upstream);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected, e);
    }
    boolean http =
        "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
    if (!http
        || url.getHost() == null
        || url.getUserInfo() != null
        || url.getPort() == 0
        || url.getPort() > 65_535) {
      throw new IllegalArgumentException(expected);
    }
    if (url.getRawPath().length() > 1 || url.getRawQuery() != null) {
      throw new IllegalArgumentException(
          expected + ". Paths pass through, so give the path to your client instead");
    }
    return url;
  }
}
