package dev.sluice.e2e;

import dev.sluice.config.Address;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The real command line, in a JVM of its own. */
final class SluiceProcess implements AutoCloseable {
  final Address processor = new Address(Loopback.HOST, Loopback.freePort());
  final Address admin = new Address(Loopback.HOST, Loopback.freePort());
  final LocalProgram program;
  private final Scratch scratch = new Scratch();

  /** Runs in a folder whose {@code sluice.yaml} has this content. */
  SluiceProcess(String yaml, String... arguments) {
    this(yaml, Map.of(), arguments);
  }

  SluiceProcess(String yaml, Map<String, String> environment, String... arguments) {
    scratch.write("sluice.yaml", yaml);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.sluice.cli.Main"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.folder().toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
    builder.environment().put("SLUICE_LISTEN", processor.toString());
    builder.environment().put("SLUICE_ADMIN_LISTEN", admin.toString());
    builder.environment().put("ENVOY_BIN", Checkout.tool("envoy").toString());
    builder.environment().putAll(environment);
    program = LocalProgram.start(builder);
  }

  SluiceProcess awaitReady() {
    program.awaitUntil("Sluice", () -> program.output().contains("Ready:"));
    return this;
  }

  int exitCode() {
    return program.awaitExit(Duration.ofSeconds(90));
  }

  Answer admin(String path) {
    return new Agent(each -> URI.create("http://" + admin + each)).get(path);
  }

  @Override
  public void close() {
    program.close();
    scratch.close();
  }
}
