package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.demo.SampleServer;
import dev.sluice.demo.Tour;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.gateway.EnvoyProcess;
import dev.sluice.server.Sluice;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description = "Show allowed and blocked calls through Envoy to a sample MCP server.")
final class DemoCommand implements Callable<Integer> {
  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Path folder = Files.createTempDirectory("sluice-demo-");
    try {
      return tour(Files.writeString(folder.resolve("sluice.yaml"), Tour.CONFIGURATION)) ? 0 : 1;
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static boolean tour(Path file) throws ConfigException, IOException, InterruptedException {
    Map<String, String> freePorts =
        Map.of("server.listen", "127.0.0.1:0", "admin.listen", "127.0.0.1:0");
    // Without the environment, so that the demo never touches a real Redis.
    ConfigSource source = ConfigSource.find(file, freePorts, Map.of());
    Config config = source.load();
    try (SampleServer server = new SampleServer();
        Sluice sluice = new Sluice(source, config, line -> {})) {
      Address gateway = EnvoyProcess.claim(new Address("127.0.0.1", 0));
      JsonNode envoyConfig =
          EnvoyConfig.of(
              gateway, server.uri(), sluice.processorAddress(), config.policies().largestMessage());
      EnvoyProcess envoy =
          EnvoyProcess.start(envoyConfig, gateway, ProcessBuilder.Redirect.DISCARD);
      try (envoy) {
        return new Tour(URI.create("http://" + gateway + "/mcp"), System.out).run();
      }
    }
  }
}
