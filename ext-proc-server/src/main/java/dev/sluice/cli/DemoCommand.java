package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.demo.SampleServer;
import dev.sluice.demo.Showcase;
import dev.sluice.demo.Tour;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.gateway.EnvoyProcess;
import dev.sluice.server.Sluice;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Show allowed and blocked calls through Envoy to a sample MCP server.")
final class DemoCommand implements Callable<Integer> {
  private static final String NEXT =
      """

      Next, the console:   ./sluice demo --keep
      Or your own server:  ./sluice up --upstream http://127.0.0.1:3001
      """;

  @Option(
      names = "--keep",
      description = "Then stay up with sample traffic, and print the console's address.")
  private boolean keep;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    CompletableFuture<Integer> stop = keep ? stopOrHangUp() : new CompletableFuture<>();
    Path folder = Files.createTempDirectory("sluice-demo-");
    try {
      if (!tour(Files.createDirectory(folder.resolve("tour")))) {
        return 1;
      }
      if (!keep) {
        System.out.print(NEXT);
      } else if (!stop.isDone()) {
        stayUp(folder, stop);
      }
      return 0;
    } catch (IOException e) {
      // Ctrl-C reaches Envoy too, and so breaks off whatever was under way.
      if (stop.isDone()) {
        return 0;
      }
      throw e;
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static CompletableFuture<Integer> stopOrHangUp() {
    CompletableFuture<Integer> stop = Signals.stop();
    Signals.on("HUP", () -> stop.complete(0));
    return stop;
  }

  private static void stayUp(Path folder, CompletableFuture<Integer> stop)
      throws ConfigException, IOException, InterruptedException {
    try (Showcase showcase = Showcase.start(folder, EnvoyProcess.binary())) {
      System.out.print(showcase.directions());
      int exit = stop.applyToEither(showcase.envoyExit(), code -> code).join();
      if (exit != 0) {
        throw new IOException("Envoy exited with code " + exit);
      }
    }
  }

  private static boolean tour(Path folder)
      throws ConfigException, IOException, InterruptedException {
    ConfigSource source = Showcase.isolated(folder, Tour.CONFIGURATION);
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
